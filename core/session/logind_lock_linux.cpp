#include "core/session/logind_lock_linux.h"

#include <algorithm>

namespace lastcall::session {
namespace {

constexpr auto logindPath = "/org/freedesktop/login1";
constexpr auto logindInterface = "org.freedesktop.login1.Manager";

/// The setting may be "infinity", which no clock can add.
std::chrono::milliseconds delayLimit(qulonglong microseconds) {
    constexpr std::chrono::milliseconds longest = std::chrono::hours(24);
    return std::min(std::chrono::milliseconds(microseconds / 1000), longest);
}

} // namespace

LogindLock::LogindLock(Bus &systemBus, QString application)
    : Safeguard(systemBus, {"logind", "org.freedesktop.login1", "logind"}), m_application(std::move(application)) {}

void LogindLock::arm() {
    listen(logindInterface, "PrepareForShutdown");
    readProperty(logindPath, logindInterface, "InhibitDelayMaxUSec", [this](const QVariant &value) {
        if (value.isValid())
            m_limit = delayLimit(value.toULongLong());
    });
    lock();
    // The signal may have gone out before we listened.
    readProperty(logindPath, logindInterface, "PreparingForShutdown", [this](const QVariant &value) {
        if (value.toBool())
            announce("power-off", m_limit);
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
            conclude(true, QString("Power-off and reboot wait for up to %1.").arg(secondsText(m_limit)));
        else if (isRefusal(reply))
            conclude(false, QString("logind refused a delay lock: %1.").arg(refusalText(reply)));
        else
            conclude(false, "logind answered without a delay lock.");
    });
}

void LogindLock::hear(const QDBusMessage &message) {
    if (message.member() != "PrepareForShutdown")
        return;
    if (message.arguments().value(0).toBool())
        announce("power-off", m_limit);
    else
        lock();
}

void LogindLock::release() {
    m_released = true;
    m_lock = {};
}

} // namespace lastcall::session
