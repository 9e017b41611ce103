#pragma once

#include "core/hooks/plan.h"

#include <exception>
#include <functional>
#include <string>

namespace lastcall::hooks {

/// Runs `work` on a detached thread of that name. Throws if the system has no thread or memory to give.
void startNamedThread(std::string name, std::function<void()> work);
/// The same, but says whether it could.
bool tryStartNamedThread(const std::string &name, const std::function<void()> &work) noexcept;
/// Runs work that may block on a thread of its own, and says whether it ended within `limit`.
/// If no thread is to be had, it runs on this one.
bool runWithin(Duration limit, const std::string &name, const std::function<void()> &work);

/// The point `wait` from now, safe from overflow.
TimePoint fromNow(Duration wait);
/// The exception's message, if it has one.
std::string describeException(const std::exception_ptr &error);
/// The default log.
void logToStandardError(const std::string &line);

/// Has `handler` called before any static object is destroyed, when std::exit is called by a thread with a role or,
/// if this is the main thread, by this one. An atexit handler comes after the objects that are younger than it.
void noticeExitEarly(void (*handler)());

/// What the calling thread is doing, for as long as this lives. Roles nest.
/// A thread that calls exit never comes back, and its roles keep the shutdown from waiting for it.
class ThreadRole {
public:
    struct Duties {
        bool runsHook = false;
        /// Called at most once, when the thread turns to waiting for the shutdown.
        std::function<void(const std::string &reason)> leave;
        /// The shutdown does not wait for this role, so it is kept through a wait from which the thread returns.
        bool outlastsWait = false;
        /// Called again and again during that wait. `sound` is false inside std::exit and std::terminate.
        std::function<void(bool sound)> whileWaiting;
    };

    explicit ThreadRole(Duties duties);
    ~ThreadRole();
    ThreadRole(const ThreadRole &) = delete;
    ThreadRole &operator=(const ThreadRole &) = delete;

    bool hasLeft() const { return m_left; }

    static bool insideHook();
    /// The thread will not come back.
    static void leaveAll(const std::string &reason);
    /// The thread will come back when the shutdown is over.
    static void leaveForWait();
    /// Empty if the thread has nothing to do while it waits.
    static std::function<void(bool)> waitingDuty();

private:
    void leave(const std::string &reason);

    Duties m_duties;
    ThreadRole *m_outer;
    bool m_left = false;
};

} // namespace lastcall::hooks
