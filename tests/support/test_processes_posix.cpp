#include "tests/support/test_processes.h"

#include "core/os/file.h"
#include "core/os/process_control_posix.h"

#include <QProcess>

#include <csignal>

namespace lastcall::test {

void isolate(QProcess &process) {
    // A test may itself have been started in the background, where these are ignored. The child's stack is tiny.
    for (const int number : {SIGINT, SIGQUIT, SIGHUP})
        if (struct sigaction action{}; ::sigaction(number, nullptr, &action) == 0 && action.sa_handler == SIG_IGN)
            std::signal(number, [](int) {});
    static const auto newSession = &::setsid; // Bound now, since the dynamic linker needs more stack than there is.
    process.setChildProcessModifier([] { newSession(); });
}

void markOwnChildren(const std::string & /*assignment*/) {} // They inherit it.

bool bearsMark(std::int64_t pid, const std::string &assignment, const std::string &argument) {
    const os::File arguments("/proc/" + std::to_string(pid) + "/cmdline", os::File::Mode::Read);
    return os::startedWith(pid, assignment + '\0') ||
           arguments.readAt(0, 4096).find('\0' + argument + '\0') != std::string::npos;
}

void killOutright(const os::ProcessId &process) {
    os::signalProcess(process, SIGKILL);
}

void suspend(const os::ProcessId &process) {
    os::signalProcess(process, SIGSTOP);
}

bool underWine() {
    return false;
}

} // namespace lastcall::test
