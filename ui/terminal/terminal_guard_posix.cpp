#include "ui/terminal/terminal_guard_posix.h"

#include "ui/terminal/stream.h"

#include <sys/wait.h>

#include <cerrno>
#include <csignal>

namespace lastcall::terminal {
namespace {

/// The child's part. All signals are blocked, which also lets it use the terminal from the background.
[[noreturn]] void standGuard(int lifeline, const ModeChange &change, QByteArrayView reset) {
    ::dup2(lifeline, STDERR_FILENO);
    os::closeFrom(STDERR_FILENO + 1);
    for (char byte = 0; ::read(STDERR_FILENO, &byte, 1) < 0 && errno == EINTR;) {
    }
    change.undo();
    writeAll(Stream::Out, reset);
    ::_exit(0);
}

} // namespace

void ModeChange::undo() const {
    termios now{};
    if (::tcgetattr(STDIN_FILENO, &now) == 0 && now.c_iflag == after.c_iflag && now.c_oflag == after.c_oflag &&
        now.c_lflag == after.c_lflag)
        ::tcsetattr(STDIN_FILENO, TCSANOW, &before);
}

void TerminalGuard::post(const ModeChange &change, const QByteArray &reset) {
    dismiss();
    os::Ends pipe = os::makePipe();
    if (!pipe.reader)
        return;
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    ::pthread_sigmask(SIG_SETMASK, &all, &before);
    m_child = ::fork();
    if (m_child == 0)
        standGuard(pipe.reader.get(), change, reset);
    ::pthread_sigmask(SIG_SETMASK, &before, nullptr);
    if (m_child < 0)
        return;
    ::setpgid(m_child, m_child); // `kill -9 %1` kills the job's whole process group.
    m_lifeline = pipe.writer.release();
}

void TerminalGuard::dismiss() {
    if (m_child < 0)
        return;
    ::kill(m_child, SIGKILL);
    while (::waitpid(m_child, nullptr, 0) < 0 && errno == EINTR) {
    }
    m_child = -1;
    ::close(std::exchange(m_lifeline, -1));
}

} // namespace lastcall::terminal
