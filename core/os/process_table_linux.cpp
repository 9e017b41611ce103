#include "core/os/process_table.h"

#include "core/os/file.h"

#include <dirent.h>
#include <sys/syscall.h>
#include <unistd.h>

#include <array>
#include <charconv>
#include <ctime>
#include <memory>

namespace lastcall::os {
namespace {

/// Fields of /proc/PID/stat, numbered as in proc(5).
enum StatField { State = 3, Parent, Group, Session, UserTime = 14, SystemTime, Threads = 20, Birth = 22, Pages = 24 };

std::int64_t leadingNumber(std::string_view text) {
    std::int64_t number = 0;
    std::from_chars(text.data(), text.data() + text.size(), number);
    return number;
}

} // namespace

std::int64_t ownPid() {
    return ::getpid();
}

std::optional<ProcessInfo> processInfo(std::int64_t pid) {
    const File file("/proc/" + std::to_string(pid) + "/stat", File::Mode::Read);
    const std::string text = file ? file.readAt(0, 640) : std::string();
    // The program's name comes first, and may hold spaces and brackets.
    std::size_t position = text.rfind(") ");
    if (position == std::string::npos)
        return std::nullopt;
    position += 2;
    const char state = text[position];
    std::array<std::int64_t, Pages + 1> fields{};
    for (std::size_t field = Parent; field <= Pages; ++field) {
        position = text.find(' ', position);
        if (position == std::string::npos)
            return std::nullopt;
        fields[field] = leadingNumber(std::string_view(text).substr(++position));
    }
    const std::int64_t ticks = fields[UserTime] + fields[SystemTime];
    return ProcessInfo{.id = {pid, fields[Birth]},
                       .parent = fields[Parent],
                       .group = fields[Group],
                       .session = fields[Session],
                       // A process whose first thread has ended shows as a zombie while its others run.
                       .zombie = (state == 'Z' || state == 'X') && fields[Threads] <= 1,
                       .cpuTime = std::chrono::milliseconds(ticks * 1000 / ::sysconf(_SC_CLK_TCK)),
                       .residentBytes = fields[Pages] * ::sysconf(_SC_PAGESIZE),
                       .suspended = state == 'T',
                       .threads = fields[Threads]};
}

std::vector<ProcessInfo> listProcesses() {
    std::vector<ProcessInfo> table;
    const std::unique_ptr<DIR, int (*)(DIR *)> folder(::opendir("/proc"), ::closedir);
    while (const dirent *entry = folder ? ::readdir(folder.get()) : nullptr)
        if (const std::int64_t pid = leadingNumber(entry->d_name); pid > 0)
            if (const auto info = processInfo(pid))
                table.push_back(*info);
    return table;
}

std::int64_t birthClock() {
    timespec now{};
    // clock_gettime() would use the vDSO, whose first use in a keeper causes page faults that cost more than this call.
    ::syscall(SYS_clock_gettime, CLOCK_BOOTTIME, &now);
    const std::int64_t rate = ::sysconf(_SC_CLK_TCK);
    return (now.tv_sec * rate) + (now.tv_nsec * rate / 1'000'000'000);
}

ProcessId birthMark() {
    static const File loadFile("/proc/loadavg", File::Mode::Read);
    const std::string load = loadFile.readAt(0, 128); // It ends in the latest pid.
    return {leadingNumber(std::string_view(load).substr(load.rfind(' ') + 1)), birthClock()};
}

std::string bootId() {
    return File("/proc/sys/kernel/random/boot_id", File::Mode::Read).readAt(0, 36);
}

} // namespace lastcall::os
