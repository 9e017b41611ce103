#include "app/cli/background.h"

#include "app/cli/call.h"
#include "core/os/file.h"
#include "core/os/process_control_win.h"

#include <QCoreApplication>

#include <cstdio>

namespace lastcall::cli {
namespace {

/// The event that the process with this pid sets in leaveCaller().
os::Handle leavingOf(DWORD pid) {
    return os::Handle(CreateEventW(nullptr, TRUE, FALSE, (L"Local\\lastcall-left-" + std::to_wstring(pid)).c_str()));
}

} // namespace

std::optional<int> startInBackground(const QStringList &arguments) {
    std::vector<std::string> words{QCoreApplication::applicationFilePath().toStdString()};
    for (const QString &argument : arguments)
        words.push_back(argument.toStdString());
    const os::StartedProcess child =
        os::startOutsideJob({.program = os::wideText(words.front()),
                             .commandLine = os::commandLine(words),
                             .flags = CREATE_SUSPENDED,
                             .streams = {nullptr, GetStdHandle(STD_OUTPUT_HANDLE), GetStdHandle(STD_ERROR_HANDLE)}});
    if (!child.process) {
        const QString cause = QString::fromStdString(os::lastError());
        return fail(Failure, "cannot start the engine: " + cause);
    }
    const os::Handle left = leavingOf(child.pid);
    ResumeThread(child.thread.get());
    const std::array either{left.get(), child.process.get()};
    if (WaitForMultipleObjects(2, either.data(), FALSE, INFINITE) == WAIT_OBJECT_0)
        return std::nullopt;
    DWORD status = Failure;
    GetExitCodeProcess(child.process.get(), &status);
    return static_cast<int>(status);
}

void leaveCaller() {
    for (FILE *stream : {stdout, stderr})
        freopen_s(&stream, "NUL", "w", stream);
    FreeConsole();
    for (const DWORD stream : {STD_OUTPUT_HANDLE, STD_ERROR_HANDLE})
        SetStdHandle(stream, nullptr);
    SetEvent(leavingOf(GetCurrentProcessId()).get());
}

} // namespace lastcall::cli
