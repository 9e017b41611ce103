#pragma once

#include "core/hooks/plan.h"

#include <functional>
#include <string_view>

namespace lastcall::hooks {

/// Says what the calling thread is doing for the library, for as long as this object lives. Roles nest, and every copy
/// of the library in the process sees the same ones.
///
/// The program's code may call exit or std::terminate anywhere, and its thread then waits for the shutdown without
/// unwinding. It first *leaves* its roles, which tells the shutdown not to wait for that thread in turn.
class ThreadRole {
public:
    struct Duties {
        bool runsHook = false;
        /// The thread runs a callback that the shutdown waits for, so it must not itself wait in Runtime::shutdown().
        bool runsCallback = false;
        /// The program cannot end without this thread. If the role outlasts the hooks, the process is ended for it.
        bool borrowsThread = false;
        /// Called at most once, when the thread leaves the role.
        std::function<void(std::string_view reason)> leave;
        /// The role is kept through Runtime::shutdown(), from which the thread comes back.
        bool outlastsWait = false;
        /// Called again and again while the thread waits for the shutdown. `mayRunProgram` is false inside std::exit
        /// and std::terminate, where the program is in no state to go on.
        std::function<void(bool mayRunProgram)> whileWaiting;
    };

    explicit ThreadRole(Duties duties);
    ~ThreadRole();
    ThreadRole(const ThreadRole &) = delete;
    ThreadRole &operator=(const ThreadRole &) = delete;

    bool hasLeft() const { return m_left; }

    static bool insideHook();
    static bool insideCallback();
    static bool anyThreadIsBorrowed();
    /// For a thread that will not come back.
    static void leaveAll(std::string_view reason);
    /// For a thread that will come back when the shutdown is over.
    static void leaveForWait();
    /// Empty if the thread has nothing to do while it waits.
    static std::function<void(bool)> waitingDuty();

private:
    static bool anyRoleHas(bool Duties::*duty);
    void leave(std::string_view reason);

    Duties m_duties;
    ThreadRole *m_outer;
    bool m_left = false;
};

/// Has `handler` called before any static object is destroyed, when std::exit is called by a thread with a role or,
/// if this is the main thread, by this one. An atexit handler would come after the statics that were made later.
void noticeExitEarly(void (*handler)());
/// To be noticed in that way, a new thread needs the lock of the system's loader, which a plugin that exits or hangs
/// while it is being loaded holds for good. This tries it on a thread, and if that takes longer than `patience`, later
/// roles do without.
void keepRolesFromWaitingForLoader(Duration patience);

} // namespace lastcall::hooks
