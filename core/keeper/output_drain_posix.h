#pragma once

#include "core/os/process_table.h"

namespace lastcall::keeper {

/// Starts a process that reads a pipe or a terminal's master end, throws the bytes away, and exits when the last writer
/// has closed it. Without it, a program that is left running would block on its output, or fail. The pid is 0 if it
/// could not be started.
os::ProcessId startOutputDrain(int descriptor);

} // namespace lastcall::keeper
