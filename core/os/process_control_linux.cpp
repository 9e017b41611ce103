#include "core/os/process_control_posix.h"

#include "core/os/file.h"

#include <sched.h>
#include <sys/epoll.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/syscall.h>

#include <cerrno>
#include <csignal>
#include <cstring>

namespace lastcall::os {
namespace {

Descriptor pinProcess(std::int64_t pid) {
    return Descriptor(static_cast<int>(::syscall(SYS_pidfd_open, pid, 0)));
}

} // namespace

bool signalProcess(const ProcessId &process, int signal) {
    // The pidfd is opened before the birth time is checked, so the signal cannot reach a process that gets the pid
    // after the check.
    const Descriptor pinned = pinProcess(process.pid);
    if (!isAlive(process))
        return false;
    if (!pinned)
        return ::kill(static_cast<pid_t>(process.pid), signal) == 0;
    return ::syscall(SYS_pidfd_send_signal, pinned.get(), signal, nullptr, 0) == 0;
}

bool startedWith(std::int64_t pid, std::string_view beginning) {
    const File file("/proc/" + std::to_string(pid) + "/environ", File::Mode::Read);
    std::string variables(1, '\0');
    for (std::string more; file && !(more = file.readAt(std::ssize(variables) - 1, 16384)).empty();)
        variables += more;
    return variables.find('\0' + std::string(beginning)) != std::string::npos;
}

bool becomeSubreaper() {
    return ::prctl(PR_SET_CHILD_SUBREAPER, 1) == 0;
}

int forkLightly() {
    return ::_Fork();
}

int forkSibling() {
    return static_cast<int>(::syscall(SYS_clone, CLONE_PARENT | SIGCHLD, nullptr, nullptr, nullptr, nullptr));
}

void renameProcess(const char *name) {
    ::prctl(PR_SET_NAME, name);
    // This is argv[0] itself. What is left of it is filled with zeros.
    const std::size_t room = std::strlen(program_invocation_name);
    std::memset(program_invocation_name, 0, room);
    std::string_view(name).copy(program_invocation_name, room);
}

ChildWatch::ChildWatch() {
    sigset_t wanted;
    sigemptyset(&wanted);
    sigaddset(&wanted, SIGCHLD);
    m_signals = Descriptor(::signalfd(-1, &wanted, SFD_CLOEXEC | SFD_NONBLOCK));
}

void ChildWatch::renewAfterFork() {} // A signalfd gives each process that uses it that process's own signals.

void ChildWatch::clear() const {
    signalfd_siginfo signal{};
    [[maybe_unused]] const ssize_t count = ::read(m_signals.get(), &signal, sizeof signal);
}

ExitWatch::ExitWatch() : m_queue(::epoll_create1(EPOLL_CLOEXEC)) {}

bool ExitWatch::watch(const std::vector<ProcessInfo> &processes) {
    m_processes.clear();
    for (const ProcessInfo &process : processes) {
        Descriptor pinned = pinProcess(process.id.pid);
        epoll_event event{.events = EPOLLIN};
        if (!pinned || ::epoll_ctl(m_queue.get(), EPOLL_CTL_ADD, pinned.get(), &event) != 0)
            return false;
        m_processes.push_back(std::move(pinned));
    }
    return true;
}

} // namespace lastcall::os
