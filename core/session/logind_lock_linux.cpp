#include "core/session/logind_lock_linux.h"

#include "core/session/bus_names_linux.h"
#include "core/session/wait_readers_linux.h"

namespace lastcall::session {

LogindLock::LogindLock(Bus &systemBus, SessionWaits &waits, QString application)
    : Safeguard(systemBus, waits, {"logind", logindService, "logind"}), m_application(std::move(application)) {}

void LogindLock::arm() {
    listen(logindInterface, "PrepareForShutdown");
    readLogindWait(bus(), [this](auto wait) { m_wait = wait.value_or(m_wait); });
    lock();
    // The signal may have gone out before we listened.
    readProperty(logindPath, logindInterface, "PreparingForShutdown", [this](const QVariant &value) {
        if (value.toBool())
            giveNotice("power-off", m_wait);
    });
}

void LogindLock::lock() {
    if (m_released)
        return;
    const QVariantList request{"shutdown", m_application, "Stopping its services in order", "delay"};
    call(logindPath, logindInterface, "Inhibit", request, [this](const QDBusMessage &reply) {
        if (m_released)
            return;
        // An earlier lock is kept unless there is a new one to take its place.
        if (!isRefusal(reply))
            m_lock = reply.arguments().value(0).value<QDBusUnixFileDescriptor>();
        if (m_lock.isValid())
            concludeActive();
        else if (isRefusal(reply))
            concludeInactive(QString("logind refused a delay lock: %1.").arg(refusalText(reply)));
        else
            concludeInactive("logind answered without a delay lock.");
    });
}

void LogindLock::hear(const QDBusMessage &message) {
    if (message.member() != "PrepareForShutdown")
        return;
    if (message.arguments().value(0).toBool())
        giveNotice("power-off", m_wait);
    else
        lock();
}

QString LogindLock::coverage() const {
    if (waits().hasOwnUnit())
        return "Power-off and reboot begin the shutdown, and only systemd limits it.";
    return QString("Power-off and reboot wait for up to %1 (InhibitDelayMaxSec).").arg(secondsText(m_wait));
}

void LogindLock::updateWaits(bool active) {
    waits().logind = active ? std::optional(m_wait) : std::nullopt;
}

void LogindLock::release() {
    m_released = true;
    m_lock = {};
}

} // namespace lastcall::session
