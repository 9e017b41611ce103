#pragma once

#include "core/hooks/plan.h"

#include <condition_variable>
#include <memory>
#include <mutex>

namespace lastcall::hooks {

/// Ends the process shortly after the deadline, if a trigger has asked for its end and nothing else has brought that
/// about. It has a thread and a lock of its own, and neither allocates nor calls anything under that lock, so it works
/// whatever the other threads hold. Thread-safe.
class Watchdog {
public:
    /// How long after the deadline it acts, which leaves the orderly ending the time to come first.
    static constexpr Duration margin{500};

    /// The thread runs until dismiss().
    static std::shared_ptr<Watchdog> start();

    /// For a trigger to call before it takes any other lock, with its best guess at the deadline. The first call
    /// counts.
    void arm(int status, TimePoint deadline);
    /// Replaces the guesses with what the shutdown has settled on.
    void correct(int status, TimePoint deadline);
    /// Lets the thread end, unless the watchdog is armed.
    void dismiss();

private:
    void watch();

    std::mutex m_mutex;
    std::condition_variable m_changed;
    std::optional<int> m_status;
    TimePoint m_armedAt;
    TimePoint m_deadline;
    bool m_dismissed = false;
};

} // namespace lastcall::hooks
