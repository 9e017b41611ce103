#pragma once

#include "core/hooks/plan.h"

#include <lastcall/runtime.h>

namespace lastcall::hooks {

/// When a shutdown has to be over: at the end of its own time, or at a trigger's limit if that comes first.
class Deadline {
public:
    explicit Deadline(const RuntimeOptions &options);

    void begin(TimePoint now) { m_start = now; }
    /// Lengthens the shutdown's own time to what the plan's written timeouts need, unless the program has set it.
    void growTo(Duration needed);
    /// For a trigger that comes when the hooks are over and their time may have passed: leaves this much from `now`.
    void leaveAtLeast(Duration time, TimePoint now);
    /// A later limit than before changes nothing.
    void limitTo(TimePoint limit);

    TimePoint start() const { return m_start; }
    TimePoint end() const;
    /// A little before the end, which leaves time for the files and the log.
    TimePoint endOfHooks() const;
    /// Whether it is a trigger's limit that sets the end.
    bool limited() const { return m_limit < m_start + m_ownTime; }

private:
    Duration m_ownTime;
    bool m_mayGrow;
    TimePoint m_start;
    TimePoint m_limit = TimePoint::max();
};

} // namespace lastcall::hooks
