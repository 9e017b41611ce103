#include "core/keeper/engine_search.h"

#include "core/os/file.h"

#include <algorithm>
#include <thread>

namespace lastcall::keeper {

using namespace std::chrono_literals;

EngineSearch::EngineSearch(const Context &context, bool watchdog)
    : m_context(context), m_mayStartFrom(m_began + (watchdog ? 0ms : 200ms)) {}

EngineSearch::Result EngineSearch::attempt(Link &link) {
    if (!os::File(m_context.tablePath, os::File::Mode::Read))
        return Result::Hopeless;
    if (link.reconnect(m_context.takeOverAddress))
        return Result::Connected;
    const Clock::time_point now = Clock::now();
    const Clock::duration waited = now - m_began;
    // A slow machine gets its time; engines that start and fail again and again do not.
    if ((m_starts >= 5 && waited > 3s) || waited > 30s)
        return Result::Hopeless;
    if (now >= m_mayStartFrom && startTakeOver(m_context))
        ++m_starts;
    m_next = now + std::clamp<Clock::duration>(waited / 2, 30ms, 250ms);
    return Result::Searching;
}

void EngineSearch::runAsWatchdog(const Context &context, Link &link) {
    EngineSearch search(context, true);
    while (search.attempt(link) == Result::Searching)
        std::this_thread::sleep_until(search.nextAttempt());
}

} // namespace lastcall::keeper
