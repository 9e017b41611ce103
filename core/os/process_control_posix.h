#pragma once

#include "core/os/descriptor_posix.h"
#include "core/os/process_table.h"

#include <sys/types.h>

#include <csignal>
#include <string_view>

namespace lastcall::os {

/// Signals this very process, and never another that has been given its pid.
bool signalProcess(const ProcessId &process, int signal);

/// Whether the process was started with an environment variable whose "NAME=value" has this beginning. To match a whole
/// value, end `beginning` with a zero byte.
bool startedWith(std::int64_t pid, std::string_view beginning);

/// A file, and a position in it.
struct FilePlace {
    dev_t device = 0;
    ino_t inode = 0;
    std::int64_t offset = 0;
};

/// Whether this descriptor of the process is open at that place.
bool hasOpen(std::int64_t pid, int descriptor, const FilePlace &place);

/// The descendants of this process, which must have one thread. Where the system lists each process's children, the
/// time that this takes does not depend on how many other processes there are.
std::vector<ProcessInfo> ownDescendants();

/// A quicker look than ownDescendants(), at whether one child is the only descendant. Nearly all of its time goes into
/// making it, so one that is made ahead answers at once.
class OnlyChildCheck {
public:
    explicit OnlyChildCheck(std::int64_t child);

    /// As things are now. False if that is not certain.
    bool holds() const;

private:
    [[maybe_unused]] std::int64_t m_child; ///< macOS has no use for it.
    Descriptor m_threads;
    Descriptor m_itsChildren;
    Descriptor m_ownChildren;
};

/// Makes orphaned descendants children of this process. False where the system cannot.
bool becomeSubreaper();

/// Like fork(), for a process that has one thread. It does not reset the C library's locks, so the child shares more
/// memory pages with its parent.
int forkLightly();

/// Calls `child`, which must exec or exit, in a new process, and returns its pid or -1. With `mayShare` the new process
/// may use this one's memory, which is quicker. It must then make system calls only, and not become another user.
int forkToExec(void (*child)(const void *), const void *argument, bool mayShare);

/// Whether `mayShare` has that effect. Then forkToExec() returns only when the child has made its exec or has exited,
/// and the caller sees what the child has written. The first call tries it out.
bool forkCanShare();

/// Made just before a fork, it tells the new process's id. Where the system's birth times follow a clock that anyone
/// can read, and that has not ticked meanwhile, this takes no look at the process table, which is slow.
class BirthTimer {
public:
    BirthTimer();

    /// Call it soon after the fork, in either process.
    ProcessId identify(std::int64_t pid) const;

    /// On a busy machine the clock often ticks before a child first runs, but seldom before its parent goes on. So the
    /// parent vouches, at once after the fork, and identifySelf() in the child takes its word if that has come.
    /// `vouchSignal` must have been blocked before the fork.
    void vouchFor(std::int64_t child) const;
    ProcessId identifySelf() const;
    static constexpr int vouchSignal = SIGURG;

private:
    [[maybe_unused]] std::int64_t m_before; ///< macOS has no use for it.
};

/// Like fork(), but the new process never counts as a descendant of a subreaper that calls this.
int forkSibling();

/// Changes the name and the command line by which `ps` and `pkill` know this process, where the system allows it.
void renameProcess(const char *name);

/// Makes a descriptor readable when a child of this process exits, which is cheaper than running a signal handler.
/// SIGCHLD must be blocked, and not ignored.
class ChildWatch {
public:
    ChildWatch();

    /// Call it in a forked process, to watch the children of that. Where the system allows, the descriptor is shared.
    void renewAfterFork();

    /// -1 if it could not be made.
    int descriptor() const { return m_signals.get(); }
    /// Makes the descriptor unreadable until the next exit. Call it before reaping, so that no exit is missed.
    void clear() const;

private:
    Descriptor m_signals;
};

/// Makes a descriptor readable when a process exits that need not be a child.
class ExitWatch {
public:
    ExitWatch();

    int descriptor() const { return m_queue.get(); }
    /// Forgets what has happened so far, and watches these from now on. False if it could not watch them all.
    bool watch(const std::vector<ProcessInfo> &processes);

private:
    Descriptor m_queue;
    std::vector<Descriptor> m_processes;
};

} // namespace lastcall::os
