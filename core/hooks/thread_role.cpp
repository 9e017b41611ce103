#include "core/hooks/thread_role.h"

#include "core/hooks/exceptions.h"
#include "core/hooks/library_copies.h"
#include "core/hooks/this_process.h"
#include "core/hooks/threads.h"

#include <atomic>
#include <utility>

namespace lastcall::hooks {
namespace {

thread_local bool endsOnlyByExit = false;
std::atomic<bool> loaderIsHeld = false;

ThreadRole *innermostRole() {
    return static_cast<ThreadRole *>(threadSlotValue(processState().roleSlot));
}

void setInnermostRole(ThreadRole *role) {
    setThreadSlotValue(processState().roleSlot, role);
}

/// A thread that ends by returning has unwound its stack and has no role left, so one with a role is in std::exit.
void onThreadEnd() {
    const auto handler = processState().earlyExitHandler.load();
    if (handler != nullptr && (innermostRole() != nullptr || endsOnlyByExit))
        handler();
}

} // namespace

void noticeExitEarly(void (*handler)()) {
    processState().earlyExitHandler = handler;
    loaderIsHeld = false;
    endsOnlyByExit = onMainThread();
    callAtThreadEnd(onThreadEnd);
}

void keepRolesFromWaitingForLoader(Duration patience) {
    loaderIsHeld = !runWithin(patience, "lastcall-loader", [] { callAtThreadEnd(onThreadEnd); });
}

ThreadRole::ThreadRole(Duties duties) : m_duties(std::move(duties)), m_outer(innermostRole()) {
    setInnermostRole(this);
    if (!loaderIsHeld)
        callAtThreadEnd(onThreadEnd);
    if (m_duties.borrowsThread)
        ++processState().borrowedThreads;
}

ThreadRole::~ThreadRole() {
    if (m_duties.borrowsThread)
        --processState().borrowedThreads;
    if (innermostRole() == this)
        setInnermostRole(m_outer);
    // A role that is a member of an object may end before the roles within it.
    for (ThreadRole *role = innermostRole(); role != nullptr; role = role->m_outer)
        if (role->m_outer == this)
            role->m_outer = m_outer;
}

bool ThreadRole::insideHook() {
    return anyRoleHas(&Duties::runsHook);
}

bool ThreadRole::insideCallback() {
    return anyRoleHas(&Duties::runsCallback);
}

bool ThreadRole::anyThreadIsBorrowed() {
    return processState().borrowedThreads > 0;
}

void ThreadRole::leaveAll(std::string_view reason) {
    for (ThreadRole *role = innermostRole(); role != nullptr; role = role->m_outer)
        role->leave(reason);
}

void ThreadRole::leaveForWait() {
    for (ThreadRole *role = innermostRole(); role != nullptr; role = role->m_outer)
        if (!role->m_duties.outlastsWait)
            role->leave("it waits for the shutdown");
}

std::function<void(bool)> ThreadRole::waitingDuty() {
    for (const ThreadRole *role = innermostRole(); role != nullptr; role = role->m_outer)
        if (role->m_duties.whileWaiting)
            return role->m_duties.whileWaiting;
    return {};
}

bool ThreadRole::anyRoleHas(bool Duties::*duty) {
    for (const ThreadRole *role = innermostRole(); role != nullptr; role = role->m_outer)
        if (role->m_duties.*duty)
            return true;
    return false;
}

void ThreadRole::leave(std::string_view reason) {
    // Without the memory to say so, the shutdown waits for this role until its time is up.
    if (!std::exchange(m_left, true) && m_duties.leave)
        ifMemoryAllows([&] { m_duties.leave(reason); });
}

} // namespace lastcall::hooks
