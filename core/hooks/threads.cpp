#include "core/hooks/threads.h"

#include "core/hooks/this_process.h"

#include <atomic>
#include <cstdio>
#include <future>
#include <thread>
#include <utility>

namespace lastcall::hooks {
namespace {

// A plain pointer, because std::exit destroys a thread's objects before it calls our handler.
thread_local ThreadRole *innermostRole = nullptr;
thread_local bool endsOnlyByExit = false;
std::atomic<void (*)()> earlyExitHandler = nullptr;

/// A thread that ends by returning has unwound its stack, and has no role left.
void onThreadEnd() {
    const auto handler = earlyExitHandler.load();
    if (handler != nullptr && (innermostRole != nullptr || endsOnlyByExit))
        handler();
}

} // namespace

void startNamedThread(std::string name, std::function<void()> work) {
    std::thread([name = std::move(name), work = std::move(work)] {
        nameThisThread(name);
        work();
    }).detach();
}

bool tryStartNamedThread(const std::string &name, const std::function<void()> &work) noexcept {
    try {
        startNamedThread(name, work);
        return true;
    } catch (const std::exception &) {
        return false;
    }
}

bool runWithin(Duration limit, const std::string &name, const std::function<void()> &work) {
    const auto task = std::make_shared<std::packaged_task<void()>>(work);
    const std::future<void> ended = task->get_future();
    if (!tryStartNamedThread(name, [task] { (*task)(); }))
        (*task)();
    return ended.wait_for(limit) == std::future_status::ready;
}

TimePoint fromNow(Duration wait) {
    return Clock::now() + bounded(wait);
}

std::string describeException(const std::exception_ptr &error) {
    try {
        std::rethrow_exception(error);
    } catch (const std::exception &known) {
        return known.what();
    } catch (...) {
        return "an exception that is no std::exception";
    }
}

void logToStandardError(const std::string &line) {
    static_cast<void>(std::fputs(("lastcall: " + line + '\n').c_str(), stderr));
    static_cast<void>(std::fflush(stderr));
}

void noticeExitEarly(void (*handler)()) {
    earlyExitHandler = handler;
    endsOnlyByExit = onMainThread();
    callAtThreadEnd(onThreadEnd);
}

ThreadRole::ThreadRole(Duties duties) : m_duties(std::move(duties)), m_outer(std::exchange(innermostRole, this)) {
    callAtThreadEnd(onThreadEnd);
}

ThreadRole::~ThreadRole() {
    ThreadRole **link = &innermostRole;
    while (*link != nullptr && *link != this)
        link = &(*link)->m_outer;
    if (*link == this)
        *link = m_outer;
}

bool ThreadRole::insideHook() {
    for (const ThreadRole *role = innermostRole; role != nullptr; role = role->m_outer)
        if (role->m_duties.runsHook)
            return true;
    return false;
}

void ThreadRole::leaveAll(const std::string &reason) {
    for (ThreadRole *role = innermostRole; role != nullptr; role = role->m_outer)
        role->leave(reason);
}

void ThreadRole::leaveForWait() {
    for (ThreadRole *role = innermostRole; role != nullptr; role = role->m_outer)
        if (!role->m_duties.outlastsWait)
            role->leave("it waits for the shutdown");
}

void ThreadRole::leave(const std::string &reason) {
    if (!std::exchange(m_left, true) && m_duties.leave)
        m_duties.leave(reason);
}

std::function<void(bool)> ThreadRole::waitingDuty() {
    for (const ThreadRole *role = innermostRole; role != nullptr; role = role->m_outer)
        if (role->m_duties.whileWaiting)
            return role->m_duties.whileWaiting;
    return {};
}

} // namespace lastcall::hooks
