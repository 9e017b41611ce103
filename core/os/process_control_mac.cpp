#include "core/os/process_control_posix.h"

#include <libproc.h>
#include <sys/event.h>
#include <sys/sysctl.h>

#include <algorithm>
#include <array>
#include <csignal>

namespace lastcall::os {

bool signalProcess(const ProcessId &process, int signal) {
    return isAlive(process) && ::kill(static_cast<pid_t>(process.pid), signal) == 0;
}

bool startedWith(std::int64_t pid, std::string_view beginning) {
    std::array name{CTL_KERN, KERN_PROCARGS2, static_cast<int>(pid)};
    std::size_t size = 0;
    if (::sysctl(name.data(), name.size(), nullptr, &size, nullptr, 0) != 0)
        return false;
    std::string strings(size, '\0');
    return ::sysctl(name.data(), name.size(), strings.data(), &size, nullptr, 0) == 0 &&
           strings.find('\0' + std::string(beginning)) != std::string::npos;
}

bool hasOpen(std::int64_t pid, int descriptor, const FilePlace &place) {
    vnode_fdinfo info{};
    const int size = ::proc_pidfdinfo(static_cast<pid_t>(pid), descriptor, PROC_PIDFDVNODEINFO, &info, sizeof info);
    return size == int{sizeof info} && info.pfi.fi_offset == place.offset &&
           static_cast<dev_t>(info.pvi.vi_stat.vst_dev) == place.device && info.pvi.vi_stat.vst_ino == place.inode;
}

std::vector<ProcessInfo> ownDescendants() {
    return descendants(listProcesses(), {ownPid()});
}

OnlyChildCheck::OnlyChildCheck(std::int64_t child) : m_child(child) {}

bool OnlyChildCheck::holds() const {
    return false;
}

bool becomeSubreaper() {
    return false;
}

int forkLightly() {
    return ::fork();
}

int forkToExec(void (*child)(const void *), const void *argument, bool /*mayShare*/) {
    const pid_t pid = ::fork();
    if (pid == 0) {
        child(argument);
        ::_exit(127);
    }
    return pid;
}

bool forkCanShare() {
    return false;
}

// macOS counts births in microseconds, so its clock has always ticked.
BirthTimer::BirthTimer() : m_before(0) {}

ProcessId BirthTimer::identify(std::int64_t pid) const {
    return os::identify(pid);
}

void BirthTimer::vouchFor(std::int64_t /*child*/) const {}

ProcessId BirthTimer::identifySelf() const {
    return identify(ownPid());
}

int forkSibling() {
    // The middle process leaves at once, so the new one belongs to launchd.
    const int middle = ::fork();
    if (middle == 0 && ::fork() != 0)
        ::_exit(0);
    return middle;
}

void renameProcess(const char * /*name*/) {} // macOS names a process by its program's file.

ChildWatch::ChildWatch() : m_signals(::kqueue()) {
    struct kevent event {};
    EV_SET(&event, SIGCHLD, EVFILT_SIGNAL, EV_ADD, 0, 0, nullptr);
    if (::kevent(m_signals.get(), &event, 1, nullptr, 0, nullptr) != 0)
        m_signals.reset();
}

void ChildWatch::renewAfterFork() {
    m_signals.release(); // A kqueue is not inherited, so there is nothing to close.
    *this = ChildWatch();
}

void ChildWatch::clear() const {
    struct kevent event {};
    const timespec now{};
    ::kevent(m_signals.get(), nullptr, 0, &event, 1, &now);
}

ExitWatch::ExitWatch() : m_queue(::kqueue()) {}

bool ExitWatch::watch(const std::vector<ProcessInfo> &processes) {
    m_queue = Descriptor(::kqueue());
    return std::ranges::all_of(processes, [this](const ProcessInfo &process) {
        struct kevent event {};
        EV_SET(&event, process.id.pid, EVFILT_PROC, EV_ADD, NOTE_EXIT | NOTE_FORK, 0, nullptr);
        return ::kevent(m_queue.get(), &event, 1, nullptr, 0, nullptr) == 0;
    });
}

} // namespace lastcall::os
