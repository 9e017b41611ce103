#pragma once

#include "core/keeper/messages.h"

namespace lastcall::cli {

/// As a shell gives them.
enum LaunchStatus { CannotRun = 126, NotFound = 127 };

/// Runs the `arguments` of `launch` in its `cwd` and with its `environment`, on this process's streams. The program is
/// looked up as a service's is. On POSIX it takes this process's place, so this returns only if it cannot be run. On
/// Windows this returns its exit status.
int runInForeground(const keeper::Launch &launch);

} // namespace lastcall::cli
