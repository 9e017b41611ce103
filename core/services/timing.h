#pragma once

#include <algorithm>
#include <chrono>
#include <limits>

namespace lastcall::services {

/// QTimer counts in an int, which ends after 24 days.
inline std::chrono::milliseconds timerSpan(std::chrono::milliseconds wanted) {
    return std::clamp(wanted, {}, std::chrono::milliseconds(std::numeric_limits<int>::max()));
}

} // namespace lastcall::services
