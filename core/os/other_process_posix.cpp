#include "core/os/other_process.h"

#include "core/os/process_control_posix.h"

#include <csignal>

namespace lastcall::os {

bool resumeProcess(const ProcessId &process) {
    return signalProcess(process, SIGCONT);
}

bool killProcess(const ProcessId &process) {
    return signalProcess(process, SIGKILL);
}

} // namespace lastcall::os
