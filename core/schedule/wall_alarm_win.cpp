#include "core/schedule/wall_alarm.h"

namespace lastcall::schedule {

/// Windows tells only windows that the clock was set.
std::unique_ptr<SystemAlarm> SystemAlarm::make(const std::function<void()> & /*ring*/) {
    return nullptr;
}

} // namespace lastcall::schedule
