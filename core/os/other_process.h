#pragma once

#include "core/os/process_table.h"

#include <string>

/// What can be done on every platform with a process that is not a child. Each function means this very process, and
/// never another that has been given its pid.
namespace lastcall::os {

/// Lets a suspended process run again.
bool resumeProcess(const ProcessId &process);

/// As `kill -9` does.
bool killProcess(const ProcessId &process);

/// The path that its working folder has now. Empty if the process has gone, and on Windows. If the folder has been
/// deleted, the path leads nowhere.
std::string workingFolder(const ProcessId &process);

} // namespace lastcall::os
