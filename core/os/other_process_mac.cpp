#include "core/os/other_process.h"

#include <libproc.h>

namespace lastcall::os {

std::string workingFolder(const ProcessId &process) {
    proc_vnodepathinfo info{};
    const int size = ::proc_pidinfo(static_cast<pid_t>(process.pid), PROC_PIDVNODEPATHINFO, 0, &info, sizeof info);
    return size == int{sizeof info} && isAlive(process) ? std::string(info.pvi_cdir.vip_path) : std::string();
}

} // namespace lastcall::os
