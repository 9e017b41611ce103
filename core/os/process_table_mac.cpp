#include "core/os/process_table.h"

#include <libproc.h>
#include <mach/mach_time.h>
#include <sys/proc.h>
#include <sys/sysctl.h>
#include <unistd.h>

#include <array>

namespace lastcall::os {

std::int64_t ownPid() {
    return ::getpid();
}

std::optional<ProcessInfo> processInfo(std::int64_t pid) {
    proc_taskallinfo info{};
    if (::proc_pidinfo(static_cast<pid_t>(pid), PROC_PIDTASKALLINFO, 0, &info, sizeof info) != int{sizeof info})
        return std::nullopt;
    mach_timebase_info_data_t scale{};
    ::mach_timebase_info(&scale);
    const std::uint64_t ticks = info.ptinfo.pti_total_user + info.ptinfo.pti_total_system;
    const std::uint64_t birth = info.pbsd.pbi_start_tvsec * 1000000 + info.pbsd.pbi_start_tvusec;
    return ProcessInfo{.id = {pid, static_cast<std::int64_t>(birth)},
                       .parent = info.pbsd.pbi_ppid,
                       .group = info.pbsd.pbi_pgid,
                       .session = ::getsid(static_cast<pid_t>(pid)),
                       .zombie = info.pbsd.pbi_status == SZOMB,
                       .cpuTime = std::chrono::milliseconds(ticks * scale.numer / scale.denom / 1000000),
                       .residentBytes = static_cast<std::int64_t>(info.ptinfo.pti_resident_size),
                       .suspended = info.pbsd.pbi_status == SSTOP};
}

std::vector<ProcessInfo> listProcesses() {
    std::vector<pid_t> pids(static_cast<std::size_t>(::proc_listallpids(nullptr, 0)) + 256);
    ::proc_listallpids(pids.data(), static_cast<int>(pids.size() * sizeof(pid_t)));
    std::vector<ProcessInfo> table;
    for (const pid_t pid : pids)
        if (const auto info = pid > 0 ? processInfo(pid) : std::nullopt)
            table.push_back(*info);
    return table;
}

ProcessId birthMark() {
    const auto now = std::chrono::system_clock::now().time_since_epoch();
    return {0, std::chrono::duration_cast<std::chrono::microseconds>(now).count()};
}

std::string bootId() {
    std::array<char, 64> id{};
    std::size_t size = id.size() - 1;
    ::sysctlbyname("kern.bootsessionuuid", id.data(), &size, nullptr, 0);
    return id.data();
}

} // namespace lastcall::os
