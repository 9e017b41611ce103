#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace lastcall::os {

/// The same on every platform. Windows has no signals, and uses Linux's numbers as labels.
inline constexpr int signalHup = 1;
inline constexpr int signalInt = 2;
inline constexpr int signalQuit = 3;
inline constexpr int signalKill = 9;
inline constexpr int signalTerm = 15;

/// Takes a name in any case, with or without SIG, or a number.
std::optional<int> parseSignal(std::string_view text);

/// Such as "TERM"; the number for a signal that has no name.
std::string signalName(int number);

} // namespace lastcall::os
