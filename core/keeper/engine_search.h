#pragma once

#include "core/keeper/host.h"

namespace lastcall::keeper {

/// What a keeper does once its engine has died: it sees to it that another takes over, and connects to that one.
class EngineSearch {
public:
    enum class Result { Searching, Connected, Hopeless };

    /// The watchdog starts the new engine at once. The others give it a head start, and step in if it has died too.
    EngineSearch(const Context &context, bool watchdog);

    Clock::time_point nextAttempt() const { return m_next; }
    Result attempt(Link &link);

    /// The watchdog's part, from the engine's death to its own end.
    static void runAsWatchdog(const Context &context, Link &link);

private:
    const Context &m_context;
    Clock::time_point m_began = Clock::now();
    Clock::time_point m_next = m_began;
    Clock::time_point m_mayStartFrom;
    int m_starts = 0;
};

} // namespace lastcall::keeper
