#include "core/session/stall_alarm_linux.h"

#include <csignal>

#include <unistd.h>

namespace lastcall::session {
namespace {

/// Short, because a user manager may allow only five seconds in all.
constexpr unsigned stallSeconds = 3;

} // namespace

StallAlarm::StallAlarm(Bus &sessionBus) {
    // The thread inherits a full mask, so the process's signals never land on it.
    sigset_t all;
    sigset_t previous;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    m_thread.start();
    pthread_sigmask(SIG_SETMASK, &previous, nullptr);
    moveToThread(&m_thread);
    sessionBus.alsoDeliver("org.freedesktop.systemd1.Scope", "RequestStop", this, SLOT(arm()));
}

StallAlarm::~StallAlarm() {
    m_thread.quit();
    m_thread.wait();
    ::alarm(0);
}

void StallAlarm::arm() {
    ::alarm(stallSeconds);
    QMetaObject::invokeMethod(
        &m_watched, [] { ::alarm(0); }, Qt::QueuedConnection);
}

} // namespace lastcall::session
