#include "tests/process/windows/events_win.h"

#include "core/os/process_control_win.h"
#include "tests/support/suite.h"

namespace lastcall::test {

bool pressCtrlC(ScratchStack &stack) {
    const QStringList arguments{"ctrl-c", QString::number(stack.engine().processId())};
    return ScratchStack::exitStatusOf(stack.spawn(testProgram("test-windowed"), arguments, "ctrl-c.out")) == 0;
}

os::Handle raiseConsoleEvent(qint64 pid, DWORD event) {
    const os::Handle process = os::openProcess(pid, PROCESS_ALL_ACCESS);
    const auto found = GetProcAddress(GetModuleHandleW(L"kernelbase.dll"), "CtrlRoutine");
    const auto routine = reinterpret_cast<LPTHREAD_START_ROUTINE>(reinterpret_cast<void (*)()>(found));
    return os::Handle(CreateRemoteThread(process.get(), nullptr, 0, routine,
                                         reinterpret_cast<void *>(std::uintptr_t{event}), 0, nullptr));
}

HWND sessionWindowOf(qint64 pid) {
    HWND found = nullptr;
    // Another process's window may go in the middle of a search, which ends it.
    std::ignore = eventually([&] {
        DWORD owner = 0;
        while ((found = FindWindowExW(nullptr, found, L"LastcallSessionWindow", nullptr)) != nullptr)
            if (GetWindowThreadProcessId(found, &owner) != 0 && owner == pid)
                return true;
        return false;
    });
    return found;
}

int runSystemProgram(const QString &name, const QStringList &arguments) {
    QProcess process;
    process.start(name, arguments);
    return process.waitForStarted() ? ScratchStack::exitStatusOf(process) : -1;
}

} // namespace lastcall::test
