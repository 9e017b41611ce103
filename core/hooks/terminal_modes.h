#pragma once

#include <functional>

namespace lastcall::hooks {

/// Notes the modes of the terminal or console behind the standard streams, and returns what puts them back.
std::function<void()> saveTerminalModes();

} // namespace lastcall::hooks
