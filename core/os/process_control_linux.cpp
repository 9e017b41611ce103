#include "core/os/process_control_posix.h"

#include "core/os/file.h"

#include <dirent.h>
#include <fcntl.h>
#include <sched.h>
#include <sys/epoll.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <sys/syscall.h>
#include <sys/wait.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <memory>

namespace lastcall::os {
namespace {

Descriptor pinProcess(std::int64_t pid) {
    return Descriptor(static_cast<int>(::syscall(SYS_pidfd_open, pid, 0)));
}

/// False if the kernel has no such list, or the thread has gone.
bool appendChildrenOfThread(const std::string &threadFolder, std::vector<std::int64_t> &pids) {
    constexpr std::size_t piece = 512;
    const File file(threadFolder + "/children", File::Mode::Read);
    std::string text;
    for (std::size_t wanted = 0; file && text.size() == wanted; wanted += piece)
        text += file.readAt(std::ssize(text), piece);
    for (std::size_t at = 0, end = 0; (end = text.find(' ', at)) != std::string::npos; at = end + 1)
        pids.push_back(std::strtoll(&text[at], nullptr, 10));
    return static_cast<bool>(file);
}

void appendChildren(const ProcessInfo &process, std::vector<std::int64_t> &pids) {
    const std::string threads = "/proc/" + std::to_string(process.id.pid) + "/task/";
    if (process.threads <= 1) {
        appendChildrenOfThread(threads + std::to_string(process.id.pid), pids);
        return;
    }
    const std::unique_ptr<DIR, int (*)(DIR *)> folder(::opendir(threads.c_str()), ::closedir);
    while (const dirent *entry = folder ? ::readdir(folder.get()) : nullptr)
        if (entry->d_name[0] != '.')
            appendChildrenOfThread(threads + entry->d_name, pids);
}

/// Whether an open list of children, which the kernel writes anew for each read, has just this text.
bool listIs(const Descriptor &list, std::string_view expected) {
    std::array<char, 32> text{};
    const ssize_t size = ::pread(list.get(), text.data(), text.size(), 0);
    return size >= 0 && std::string_view(text.data(), static_cast<std::size_t>(size)) == expected;
}

/// Systems that only imitate Linux have birth times of their own making.
std::optional<bool> birthsFollowClock;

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

bool hasOpen(std::int64_t pid, int descriptor, const FilePlace &place) {
    const std::string process = "/proc/" + std::to_string(pid);
    const std::string position = "pos:\t" + std::to_string(place.offset) + '\n';
    // The offset is compared first, since stat() of a stranger's file could hang on a network drive.
    const File details(process + "/fdinfo/" + std::to_string(descriptor), File::Mode::Read);
    struct stat file {};
    return details && details.readAt(0, position.size()) == position &&
           ::stat((process + "/fd/" + std::to_string(descriptor)).c_str(), &file) == 0 && file.st_dev == place.device &&
           file.st_ino == place.inode;
}

std::vector<ProcessInfo> ownDescendants() {
    // A tree that forks without end could be followed for ever.
    constexpr std::size_t mostFollowed = 1024;
    std::vector<std::int64_t> pids;
    std::vector<ProcessInfo> found;
    const bool listed = appendChildrenOfThread("/proc/thread-self", pids);
    for (std::size_t next = 0; next < pids.size() && pids.size() <= mostFollowed; ++next)
        if (const auto process = processInfo(pids[next]); process && !process->zombie)
            appendChildren(found.emplace_back(*process), pids);
    return listed && pids.size() <= mostFollowed ? found : descendants(listProcesses(), {ownPid()});
}

OnlyChildCheck::OnlyChildCheck(std::int64_t child)
    : m_child(child), m_threads(::open(("/proc/" + std::to_string(child) + "/task").c_str(), O_PATH | O_CLOEXEC)),
      m_itsChildren(::openat(m_threads.get(), (std::to_string(child) + "/children").c_str(), O_RDONLY | O_CLOEXEC)),
      m_ownChildren(::open("/proc/thread-self/children", O_RDONLY | O_CLOEXEC)) {}

bool OnlyChildCheck::holds() const {
    // The folder has two links, and one for each thread. Our own list is read last, since orphans move to it.
    struct stat folder {};
    return ::fstat(m_threads.get(), &folder) == 0 && folder.st_nlink == 3 && listIs(m_itsChildren, "") &&
           listIs(m_ownChildren, std::to_string(m_child) + ' ');
}

bool becomeSubreaper() {
    return ::prctl(PR_SET_CHILD_SUBREAPER, 1) == 0;
}

int forkLightly() {
    return ::_Fork();
}

// posix_spawn() would do, but it resets every signal in turn, which takes longer than all the rest of a keeper's work.
[[gnu::noinline]] int forkToExec(void (*child)(const void *), const void *argument, bool mayShare) {
    const pid_t pid = mayShare ? ::vfork() : ::fork(); // NOLINT(bugprone-unsafe-functions)
    if (pid == 0) {
        child(argument);
        ::_exit(127);
    }
    return pid;
}

bool forkCanShare() {
    // Emulators and some debugging tools turn vfork() into fork().
    static const bool shares = [] {
        bool written = false;
        bool *const flag = &written;
        const auto write = [](const void *target) { **static_cast<bool *const *>(target) = true; };
        if (const pid_t pid = forkToExec(write, static_cast<const void *>(&flag), true); pid > 0)
            ::waitpid(pid, nullptr, 0);
        return written;
    }();
    return shares;
}

BirthTimer::BirthTimer() : m_before(birthClock()) {}

ProcessId BirthTimer::identify(std::int64_t pid) const {
    const bool sameTick = birthClock() == m_before;
    if (sameTick && birthsFollowClock == true)
        return {pid, m_before};
    const ProcessId found = os::identify(pid);
    // Where pidfds are missing too, a birth time that is only near the clock could match by chance.
    if (sameTick && !birthsFollowClock.has_value())
        birthsFollowClock = found.birth == m_before && pinProcess(pid);
    return found;
}

void BirthTimer::vouchFor(std::int64_t child) const {
    if (!birthsFollowClock.has_value())
        identify(child); // Later children inherit what this finds out about the clock.
    else if (*birthsFollowClock && birthClock() == m_before)
        ::kill(static_cast<pid_t>(child), vouchSignal);
}

ProcessId BirthTimer::identifySelf() const {
    sigset_t word;
    sigemptyset(&word);
    sigaddset(&word, vouchSignal);
    siginfo_t sender{};
    const timespec now{};
    const bool vouched = ::sigtimedwait(&word, &sender, &now) == vouchSignal && sender.si_pid == ::getppid();
    return vouched ? ProcessId{ownPid(), m_before} : identify(ownPid());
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
