#pragma once

#include "core/keeper/host.h"

namespace lastcall::keeper {

/// What a keeper does once its engine has died: it sees to it that another takes over, and connects to that one.
class EngineSearch {
public:
    enum class Result {
        Searching, ///< Call attempt() again at nextAttempt().
        Connected,
        GaveUp, ///< No engine will come, or the stack has ended meanwhile.
    };

    /// The watchdog starts the new engine at once. A keeper waits a moment first, and so starts one only if the
    /// watchdog has died too.
    enum class Searcher { Watchdog, Keeper };

    EngineSearch(const Context &context, Searcher searcher, Clock::time_point now);

    Clock::time_point nextAttempt() const { return m_next; }
    Result attempt(Link &link, Clock::time_point now);

    /// Searches as the watchdog, and blocks until the search is over.
    static void runAsWatchdog(const Context &context, Link &link);

private:
    const Context &m_context;
    Clock::time_point m_began;
    Clock::time_point m_next;
    Clock::time_point m_mayStartFrom;
    int m_starts = 0;
};

} // namespace lastcall::keeper
