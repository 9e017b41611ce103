#include "core/schedule/wall_alarm.h"

#include <algorithm>

namespace lastcall::schedule {

WallTime wallNow() {
    return std::chrono::floor<std::chrono::milliseconds>(std::chrono::system_clock::now());
}

WallAlarm::WallAlarm(const std::function<void()> &ring) {
    m_timer.setSingleShot(true);
    m_timer.setTimerType(Qt::PreciseTimer);
    m_timer.callOnTimeout(ring);
}

void WallAlarm::set(std::optional<WallTime> time) {
    m_timer.stop();
    if (!time)
        return m_system.reset();
    if (!m_system)
        m_system = SystemAlarm::make([this] { m_timer.start(0); });
    // An ordinary timer knows nothing of sleep or of the clock, so it has to look now and then.
    constexpr std::chrono::milliseconds longestWait = std::chrono::minutes(1);
    if (!m_system || !m_system->set(*time))
        m_timer.start(std::clamp(*time - wallNow(), {}, longestWait));
}

} // namespace lastcall::schedule
