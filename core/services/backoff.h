#pragma once

#include "core/config/stack.h"

namespace lastcall::services {

/// Counts a service's short runs in a row, and says how long to wait before the next.
class Backoff {
public:
    /// A run of this length ends a crash loop.
    static constexpr config::Duration longRun = std::chrono::seconds(10);

    /// Nothing when it is time to give up. `failedStart` is as config::Restart::minUptime defines it.
    std::optional<config::Duration> afterRun(const config::Restart &restart, config::Duration length,
                                             bool failedStart = false) {
        if (restart.hasMinUptime ? !failedStart : length >= longRun)
            m_shortRuns = 0;
        if (restart.total > 0 && m_restarts >= restart.total)
            return std::nullopt;
        if (restart.hasMinUptime ? failedStart && m_shortRuns >= restart.startRetries
                                 : restart.limit > 0 && m_shortRuns >= restart.limit)
            return std::nullopt;
        constexpr int mostDoublings = 20;
        const config::Duration delay = restart.delay * (1 << std::min(m_shortRuns, mostDoublings));
        m_shortRuns += failedStart || !restart.hasMinUptime ? 1 : 0;
        ++m_restarts;
        return std::min(delay, std::max(restart.delay, restart.maxDelay));
    }

    /// After afterRun() has given up: how many restarts were tried.
    int triedInVain(const config::Restart &restart) const {
        return restart.total > 0 && m_restarts >= restart.total ? m_restarts : m_shortRuns;
    }

private:
    int m_shortRuns = 0;
    int m_restarts = 0;
};

inline bool applies(config::When when, bool failed) {
    return when == config::When::Always || (when == config::When::OnFailure && failed);
}

} // namespace lastcall::services
