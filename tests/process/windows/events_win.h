#pragma once

#include "core/os/handle_win.h"
#include "tests/support/scratch_stack.h"

namespace lastcall::test {

/// A real Ctrl+C in the console of the stack's engine.
[[nodiscard]] bool pressCtrlC(ScratchStack &stack);

/// Runs the process's console handlers on a new thread, as Windows does. Wine itself raises nothing but Ctrl+C.
/// Returns that thread.
os::Handle raiseConsoleEvent(qint64 pid, DWORD event);

/// The process's listener for the session's end, found as Windows finds it: among the top-level windows.
HWND sessionWindowOf(qint64 pid);

/// Runs one of the system's programs to its end, outside any stack, and returns its exit status.
int runSystemProgram(const QString &name, const QStringList &arguments);

} // namespace lastcall::test
