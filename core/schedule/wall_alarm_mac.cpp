#include "core/schedule/wall_alarm.h"

namespace lastcall::schedule {

/// The timers of macOS do not ring when the clock is set back.
std::unique_ptr<SystemAlarm> SystemAlarm::make(const std::function<void()> & /*ring*/) {
    return nullptr;
}

} // namespace lastcall::schedule
