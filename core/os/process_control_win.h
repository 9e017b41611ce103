#pragma once

#include "core/os/handle_win.h"
#include "core/os/process_table.h"

#include <array>

namespace lastcall::os {

/// What a shell shows for a process that SIGKILL ended.
inline constexpr DWORD killedStatus = 137;

/// Opens a process for waiting and for queries, plus any further rights. While the handle is open, no other process
/// gets its pid.
Handle openProcess(std::int64_t pid, DWORD rights = 0);
/// The path of its program. Empty if that cannot be told.
std::string programOf(HANDLE process);
/// Empty if the process has gone, or access to it is denied.
std::optional<bool> isInJob(std::int64_t pid, HANDLE job);
/// Terminates this very process, and never another that has been given its pid.
bool terminateProcess(const ProcessId &process, DWORD status = killedStatus);

/// The words as a command line from which the C runtime reads the same words.
std::wstring commandLine(const std::vector<std::string> &words);

struct ProcessStart {
    std::wstring program;
    std::wstring commandLine;
    DWORD flags = 0;
    std::array<HANDLE, 3> streams{}; ///< Input, output and errors. A null one leads to NUL.
    HANDLE passed = nullptr;         ///< The one further handle that it inherits, under the same number.
    HANDLE job = nullptr;            ///< The job that it belongs to from its first instruction.
    std::wstring environment;        ///< A block; if empty, this process's.
    std::wstring cwd;                ///< If empty, this process's.
    void *console = nullptr;   ///< A pseudo console, which is then its output and its errors in place of `streams`.
    bool consoleInput = false; ///< That console is its input too.
};

struct StartedProcess {
    Handle process; ///< Empty after a failure, whose cause lastError() has.
    Handle thread;
    DWORD pid = 0;
};

StartedProcess startProcess(ProcessStart start);
/// For a process that is to outlive this one: it leaves this one's job, if that allows it.
StartedProcess startOutsideJob(const ProcessStart &start);

} // namespace lastcall::os
