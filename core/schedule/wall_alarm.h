#pragma once

#include "core/schedule/timetable.h"

#include <QTimer>

#include <memory>

namespace lastcall::schedule {

WallTime wallNow();

/// A timer of the system's that goes by the time of day, and also rings when the clock is set.
class SystemAlarm {
public:
    /// Null if the system has none.
    static std::unique_ptr<SystemAlarm> make(const std::function<void()> &ring);
    virtual ~SystemAlarm() = default;

    /// False if the system refuses.
    virtual bool set(WallTime time) = 0;
};

/// Rings when the time of day has come, even if the machine slept or the clock was set in between. It may ring early:
/// look at the clock then, and set it again.
class WallAlarm {
public:
    explicit WallAlarm(const std::function<void()> &ring);

    /// With nothing, it is off.
    void set(std::optional<WallTime> time);

private:
    QTimer m_timer;
    std::unique_ptr<SystemAlarm> m_system;
};

} // namespace lastcall::schedule
