#pragma once

#include "core/keeper/messages.h"
#include "core/os/process_control_win.h"

namespace lastcall::keeper {

/// A keeper either runs a command, or is the watchdog, which only waits for the engine's death and then starts an
/// engine that takes over. A spare gets its command later, when a shutdown has begun.
enum class Duty { Command, Spare, Watchdog };

/// Starts lastcall-keeper with `link` as its connection to the engine. The first message on it must be the Context.
/// Then comes the Launch or, for the watchdog, a Kill when the engine is about to end in order.
os::StartedProcess startKeeper(const std::string &program, Duty duty, HANDLE link);

} // namespace lastcall::keeper
