#pragma once

#include "core/schedule/cron.h"

#include <optional>

namespace lastcall::schedule {

/// The time of day. Unlike the clock of the timeouts it goes on during sleep, and can be set.
using WallTime = std::chrono::sys_time<std::chrono::milliseconds>;

/// When a schedule that is in force is due. It has no clock of its own.
class Timetable {
public:
    /// Goes by `cron` or, if that is empty, by `interval`. It is first due after `now`.
    Timetable(const QString &cron, std::chrono::milliseconds interval, WallTime now, Zone zone);

    /// Nothing if there is neither a sound cron line nor an interval.
    std::optional<WallTime> next() const { return m_next; }

    /// Whether it has become due since the last call, however many times. Call it at next(), and when the clock is set.
    bool takeDue(WallTime now);

private:
    std::optional<WallTime> after(WallTime moment) const;

    std::optional<Cron> m_cron;
    std::chrono::milliseconds m_interval;
    Zone m_zone;
    WallTime m_seen;
    std::optional<WallTime> m_next;
    std::optional<WallTime> m_lastDue;
};

} // namespace lastcall::schedule
