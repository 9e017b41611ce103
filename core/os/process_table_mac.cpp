#include "core/os/process_table.h"

#include <libproc.h>
#include <mach/mach_time.h>
#include <sys/proc.h>
#include <sys/sysctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>

namespace lastcall::os {
namespace {

/// KERN_PROC shows the processes of every user, such as what a service starts through sudo, and zombies. libproc shows
/// neither.
std::vector<kinfo_proc> kernelEntries(int selector, pid_t pid) {
    std::array name{CTL_KERN, KERN_PROC, selector, pid};
    const unsigned length = selector == KERN_PROC_ALL ? 3 : 4;
    for (std::size_t room = selector == KERN_PROC_ALL ? 1024 : 1;; room *= 2) {
        std::vector<kinfo_proc> entries(room);
        std::size_t size = room * sizeof(kinfo_proc);
        if (::sysctl(name.data(), length, entries.data(), &size, nullptr, 0) == 0) {
            entries.resize(size / sizeof(kinfo_proc));
            return entries;
        }
        if (errno != ENOMEM)
            return {};
    }
}

ProcessInfo infoFrom(const kinfo_proc &entry) {
    const pid_t pid = entry.kp_proc.p_pid;
    const timeval &birth = entry.kp_proc.p_starttime;
    proc_taskinfo task{}; // It stays empty for another user's process.
    ::proc_pidinfo(pid, PROC_PIDTASKINFO, 0, &task, sizeof task);
    mach_timebase_info_data_t scale{};
    ::mach_timebase_info(&scale);
    const std::uint64_t ticks = task.pti_total_user + task.pti_total_system;
    return {.id = {pid, (std::int64_t{birth.tv_sec} * 1'000'000) + birth.tv_usec},
            .parent = entry.kp_eproc.e_ppid,
            .group = entry.kp_eproc.e_pgid,
            .session = ::getsid(pid),
            .zombie = entry.kp_proc.p_stat == SZOMB,
            .cpuTime = std::chrono::milliseconds(ticks * scale.numer / scale.denom / 1'000'000),
            .residentBytes = static_cast<std::int64_t>(task.pti_resident_size),
            .suspended = entry.kp_proc.p_stat == SSTOP,
            .threads = task.pti_threadnum};
}

} // namespace

std::int64_t ownPid() {
    return ::getpid();
}

std::optional<ProcessInfo> processInfo(std::int64_t pid) {
    // Process 0 is the kernel here, and elsewhere in Lastcall stands for no process.
    const auto entries = pid > 0 ? kernelEntries(KERN_PROC_PID, static_cast<pid_t>(pid)) : std::vector<kinfo_proc>();
    return entries.empty() ? std::nullopt : std::optional(infoFrom(entries.front()));
}

std::vector<ProcessInfo> listProcesses() {
    std::vector<ProcessInfo> table;
    for (const kinfo_proc &entry : kernelEntries(KERN_PROC_ALL, 0))
        if (entry.kp_proc.p_pid > 0)
            table.push_back(infoFrom(entry));
    // The kernel lists the youngest first, and the other platforms the oldest.
    std::ranges::sort(table, &ProcessId::olderThan, &ProcessInfo::id);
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
