#include "app/cli/foreground.h"

#include "app/cli/call.h"
#include "core/keeper/command_win.h"
#include "core/os/file.h"

namespace lastcall::cli {
namespace {

/// The command shares the console, so it gets Ctrl+C and Ctrl+Break too, and decides what they mean.
BOOL WINAPI leaveKeysToCommand(DWORD event) {
    return event == CTRL_C_EVENT || event == CTRL_BREAK_EVENT;
}

} // namespace

int runInForeground(const keeper::Launch &launch) {
    os::ProcessStart start{
        .streams = {GetStdHandle(STD_INPUT_HANDLE), GetStdHandle(STD_OUTPUT_HANDLE), GetStdHandle(STD_ERROR_HANDLE)}};
    if (const auto problem = keeper::prepareCommand(launch, {}, start)) {
        const bool hasFolder = GetFileAttributesW(start.cwd.c_str()) != INVALID_FILE_ATTRIBUTES;
        return fail(hasFolder && start.program.empty() ? NotFound : CannotRun, QString::fromStdString(*problem));
    }
    SetConsoleCtrlHandler(leaveKeysToCommand, TRUE);
    const os::StartedProcess command = os::startProcess(std::move(start));
    if (!command.process) {
        const std::string cause = os::lastError();
        return fail(CannotRun, QString::fromStdString("cannot run '" + launch.arguments.front() + "': " + cause));
    }
    DWORD status = Failure;
    if (command.process.signalled(INFINITE))
        GetExitCodeProcess(command.process.get(), &status);
    return static_cast<int>(status);
}

} // namespace lastcall::cli
