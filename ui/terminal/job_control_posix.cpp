#include "ui/terminal/job_control.h"

#include "core/os/descriptor_posix.h"
#include "core/os/other_process.h"
#include "ui/terminal/signal_override_posix.h"

#include <QSocketNotifier>
#include <QTimer>

#include <fcntl.h>
#include <sys/wait.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <thread>

namespace lastcall::terminal {
namespace {

using namespace std::chrono_literals;

/// How long the process stays stopped if no shell takes the terminal.
constexpr auto longestStop = 3s;
/// Bash's `fg` sends no signal to a job that is running, so the job has to look who has the terminal.
constexpr auto foregroundCheckInterval = 200ms;

std::atomic<int> stopRequestWriter = -1;

void onStopRequest(int /*number*/) {
    const int saved = errno;
    [[maybe_unused]] const ssize_t written = ::write(stopRequestWriter, "", 1);
    errno = saved;
}

/// Readable after SIGTSTP. The pipe is never closed, since the handler may be running on another thread.
int stopRequestReader() {
    static const int reader = [] {
        os::Ends pipe = os::makePipe();
        os::setNonBlocking(pipe.reader.get());
        os::setNonBlocking(pipe.writer.get());
        stopRequestWriter = pipe.writer.release();
        return pipe.reader.release();
    }();
    return reader;
}

/// The child's part. It goes on until its parent kills it, since a SIGCONT may come before the parent has stopped.
[[noreturn]] void keepResuming(const os::ProcessId &parent, int terminal) {
    ::dup2(terminal, STDIN_FILENO);
    os::closeFrom(STDIN_FILENO + 1); // The parent's lock and sockets must close when the parent dies.
    const auto latest = std::chrono::steady_clock::now() + longestStop;
    for (; ::getppid() == parent.pid; std::this_thread::sleep_for(10ms))
        if (::tcgetpgrp(STDIN_FILENO) != ::getpgrp() || std::chrono::steady_clock::now() >= latest)
            os::resumeProcess(parent);
    ::_exit(0);
}

/// Stops this process until the shell has taken the terminal. If no child can be started, it does not stop.
void stopForAMoment(int terminal) {
    const os::ProcessId self = os::identify(os::ownPid());
    // The child is in the job's process group, and must not act on the terminal's signals.
    sigset_t all;
    sigset_t before;
    sigfillset(&all);
    ::pthread_sigmask(SIG_SETMASK, &all, &before);
    const pid_t child = ::fork();
    if (child == 0)
        keepResuming(self, terminal);
    ::pthread_sigmask(SIG_SETMASK, &before, nullptr);
    if (child < 0)
        return;
    {
        const SignalOverride stopping(SIGTSTP, SIG_DFL);
        std::raise(SIGTSTP);
    }
    ::kill(child, SIGKILL);
    while (::waitpid(child, nullptr, 0) < 0 && errno == EINTR) {
    }
}

} // namespace

class JobControl::Platform {
public:
    explicit Platform(JobControl &owner) : m_owner(owner) {
        connect(&m_stopRequests, &QSocketNotifier::activated, &owner, [this] { leaveForeground(); });
        connect(&m_foregroundCheck, &QTimer::timeout, &owner, [this] { checkForeground(); });
    }

private:
    void leaveForeground() {
        m_terminal = os::Descriptor(::open("/dev/tty", O_RDONLY | O_NONBLOCK | O_CLOEXEC));
        // With no terminal, or in the group of the session's leader, there is no shell to go back to.
        if (m_terminal && ::getpgrp() != ::getsid(0)) {
            emit m_owner.leavingForeground();
            stopForAMoment(m_terminal.get());
            m_foregroundCheck.start(foregroundCheckInterval);
        }
        // Further requests by now are copies that a wrapper has passed on, or a key that was held down.
        for (std::array<char, 64> bytes{}; ::read(stopRequestReader(), bytes.data(), bytes.size()) > 0;) {
        }
    }

    void checkForeground() {
        const pid_t foreground = ::tcgetpgrp(m_terminal.get());
        if (foreground < 0) // The terminal has been closed.
            m_foregroundCheck.stop();
        if (foreground != ::getpgrp())
            return;
        m_foregroundCheck.stop();
        emit m_owner.returnedToForeground();
    }

    JobControl &m_owner;
    QSocketNotifier m_stopRequests{stopRequestReader(), QSocketNotifier::Read};
    SignalOverride m_stopKey{SIGTSTP, onStopRequest};
    // The system sends these to a whole background job when any process of it uses the terminal.
    SignalOverride m_backgroundRead{SIGTTIN, SIG_IGN};
    SignalOverride m_backgroundWrite{SIGTTOU, SIG_IGN};
    os::Descriptor m_terminal;
    QTimer m_foregroundCheck;
};

JobControl::JobControl() : m_platform(std::make_unique<Platform>(*this)) {}

JobControl::~JobControl() = default;

} // namespace lastcall::terminal
