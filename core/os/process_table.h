#pragma once

#include <chrono>
#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace lastcall::os {

/// Names one process within one boot. A pid alone does not, since the system gives it out again.
struct ProcessId {
    std::int64_t pid = 0;
    std::int64_t birth = 0; ///< When it started, in the platform's own units.

    auto operator<=>(const ProcessId &) const = default;
    /// Birth times are coarse. Of two that are equal, the lower pid is taken to be older.
    bool olderThan(const ProcessId &other) const {
        return birth != other.birth ? birth < other.birth : pid < other.pid;
    }
};

struct ProcessInfo {
    ProcessId id;
    std::int64_t parent = 0;
    std::int64_t group = 0;
    std::int64_t session = 0;
    bool zombie = false;
    std::chrono::milliseconds cpuTime{};
    std::int64_t residentBytes = 0;
    bool suspended = false;   ///< By Ctrl+Z or SIGSTOP. Never on Windows.
    std::int64_t threads = 0; ///< Not known on Windows.
};

std::int64_t ownPid();
std::optional<ProcessInfo> processInfo(std::int64_t pid);

/// Every process that can be seen. It takes time in proportion to their number.
std::vector<ProcessInfo> listProcesses();

/// The birth of a process that starts now. Only on Linux.
std::int64_t birthClock();

/// An id that belongs to no process. It is olderThan() every process that starts from now on, and no other. The first
/// call may open a file, which stays open for later calls. Not on Windows.
ProcessId birthMark();

/// Differs from one boot to the next.
std::string bootId();

/// The birth is 0 if there is no such process.
ProcessId identify(std::int64_t pid);
bool isAlive(const ProcessId &process);

/// The children of `ancestors`, their children and so on, zombies left out.
std::vector<ProcessInfo> descendants(const std::vector<ProcessInfo> &table, std::vector<std::int64_t> ancestors);

} // namespace lastcall::os
