#include "core/os/process_table.h"

#include "core/os/process_control_win.h"

#include <map>

#include <psapi.h>
#include <tlhelp32.h>
#include <winternl.h>

namespace lastcall::os {
namespace {

/// In units of 100 ns.
std::int64_t ticksOf(const FILETIME &time) {
    return (static_cast<std::int64_t>(time.dwHighDateTime) << 32) | time.dwLowDateTime;
}

/// PROCESS_BASIC_INFORMATION, whose last field the two SDKs name differently.
struct BasicInformation {
    void *unused[5];
    ULONG_PTR parent;
};

} // namespace

std::int64_t ownPid() {
    return GetCurrentProcessId();
}

std::optional<ProcessInfo> processInfo(std::int64_t pid) {
    const Handle process = openProcess(pid);
    FILETIME birth{};
    FILETIME end{};
    FILETIME kernel{};
    FILETIME user{};
    if (!process || !GetProcessTimes(process.get(), &birth, &end, &kernel, &user))
        return std::nullopt;
    BasicInformation basic{};
    NtQueryInformationProcess(process.get(), ProcessBasicInformation, &basic, sizeof basic, nullptr);
    PROCESS_MEMORY_COUNTERS memory{};
    K32GetProcessMemoryInfo(process.get(), &memory, sizeof memory);
    return ProcessInfo{.id = {pid, ticksOf(birth)},
                       .parent = static_cast<std::int64_t>(basic.parent),
                       .zombie = process.signalled(),
                       .cpuTime = std::chrono::milliseconds((ticksOf(kernel) + ticksOf(user)) / 10'000),
                       .residentBytes = static_cast<std::int64_t>(memory.WorkingSetSize)};
}

std::vector<ProcessInfo> listProcesses() {
    std::vector<ProcessInfo> table;
    std::map<std::int64_t, std::int64_t> births;
    const Handle snapshot(CreateToolhelp32Snapshot(TH32CS_SNAPPROCESS, 0));
    PROCESSENTRY32W entry{};
    entry.dwSize = sizeof entry;
    for (BOOL more = Process32FirstW(snapshot.get(), &entry); more; more = Process32NextW(snapshot.get(), &entry)) {
        if (const auto info = processInfo(entry.th32ProcessID)) {
            table.push_back(*info);
            births[info->id.pid] = info->id.birth;
        }
    }
    // An orphan keeps its parent's number, which a younger process may have by now.
    for (ProcessInfo &process : table)
        if (const auto parent = births.find(process.parent);
            parent == births.end() || parent->second > process.id.birth)
            process.parent = 0;
    return table;
}

std::string bootId() {
    DWORD boots = 0;
    DWORD size = sizeof boots;
    RegGetValueW(HKEY_LOCAL_MACHINE,
                 LR"(SYSTEM\CurrentControlSet\Control\Session Manager\Memory Management\PrefetchParameters)", L"BootId",
                 RRF_RT_REG_DWORD, nullptr, &boots, &size);
    return std::to_string(boots);
}

} // namespace lastcall::os
