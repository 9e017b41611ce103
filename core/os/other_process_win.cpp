#include "core/os/other_process.h"

#include "core/os/process_control_win.h"

namespace lastcall::os {

bool resumeProcess(const ProcessId & /*process*/) {
    return false; // Windows has no job control, and no process counts as suspended.
}

bool killProcess(const ProcessId &process) {
    return terminateProcess(process);
}

std::string workingFolder(const ProcessId & /*process*/) {
    return {}; // No documented call gives it.
}

} // namespace lastcall::os
