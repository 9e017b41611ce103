#include "core/keeper/engine_search.h"

#include "core/os/file.h"

#include <algorithm>
#include <thread>

namespace lastcall::keeper {

using namespace std::chrono_literals;

EngineSearch::EngineSearch(const Context &context, Searcher searcher, Clock::time_point now)
    : m_context(context), m_began(now), m_next(now),
      m_mayStartFrom(now + (searcher == Searcher::Watchdog ? 0ms : 200ms)) {}

EngineSearch::Result EngineSearch::attempt(Link &link, Clock::time_point now) {
    // An engine deletes the slot table when it has finished the shutdown.
    if (!os::File(m_context.tablePath, os::File::Mode::Read))
        return Result::GaveUp;
    if (link.reconnect(m_context.takeOverAddress))
        return Result::Connected;
    const Clock::duration waited = now - m_began;
    // One engine may take long to start on a slow machine. Several that have started and died will not get better.
    if ((m_starts >= 5 && waited > 3s) || waited > 30s)
        return Result::GaveUp;
    if (now >= m_mayStartFrom && link.startEngine(m_context))
        ++m_starts;
    m_next = now + std::clamp<Clock::duration>(waited / 2, 30ms, 250ms);
    return Result::Searching;
}

void EngineSearch::runAsWatchdog(const Context &context, Link &link) {
    EngineSearch search(context, Searcher::Watchdog, Clock::now());
    while (search.attempt(link, Clock::now()) == Result::Searching)
        std::this_thread::sleep_until(search.nextAttempt());
}

} // namespace lastcall::keeper
