#pragma once

#include "core/os/descriptor_posix.h"

#include <QByteArray>

#include <termios.h>

namespace lastcall::terminal {

/// A change of the modes of the terminal at standard input.
struct ModeChange {
    termios before{};
    termios after{};

    /// Does nothing if someone else, such as the shell, has set modes of its own since. Safe after fork().
    void undo() const;
};

/// A child process that restores the terminal when this process has ended, even if it was killed. The child outlives
/// this object, unless it is dismissed.
class TerminalGuard {
public:
    /// The child will undo `change`, and write `reset` to standard output. If it cannot be started, there is no guard.
    void post(const ModeChange &change, const QByteArray &reset);
    void dismiss();

private:
    pid_t m_child = -1;
    int m_lifeline = -1; ///< The child waits for this to be closed.
};

} // namespace lastcall::terminal
