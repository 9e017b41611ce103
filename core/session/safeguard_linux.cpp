#include "core/session/safeguard_linux.h"

#include <QDBusVariant>

#include <algorithm>

namespace lastcall::session {

Safeguard::Safeguard(Bus &bus, Names names)
    : m_bus(bus), m_names(std::move(names)), m_protection{m_names.protection, false, "The bus has not answered."} {
    connect(&bus, &Bus::joined, this, &Safeguard::findService);
    connect(&bus, &Bus::signalled, this, &Safeguard::receive);
    connect(&bus, &Bus::lost, this, [this](const QString &why) {
        m_owner.clear();
        conclude(false, why);
    });
}

void Safeguard::findService() {
    m_bus.subscribe(busDaemonName(), "NameOwnerChanged",
                    QString("sender='%1',arg0='%2'").arg(busDaemonName(), m_names.service));
    m_bus.callDaemon("GetNameOwner", {m_names.service}, [this](const QDBusMessage &reply) {
        setOwner(isRefusal(reply) ? QString() : reply.arguments().value(0).toString());
    });
}

void Safeguard::setOwner(const QString &owner) {
    if (owner.isEmpty()) {
        m_owner.clear();
        conclude(false, m_names.title + " is not running.");
    } else if (owner != m_owner) {
        m_owner = owner;
        setState(false, m_names.title + " has not answered.");
        arm();
    }
}

void Safeguard::receive(const QDBusMessage &message) {
    if (message.service() == busDaemonName()) {
        if (message.member() == "NameOwnerChanged" && message.arguments().value(0) == m_names.service)
            setOwner(message.arguments().value(2).toString());
    } else if (!m_owner.isEmpty() && message.service() == m_owner) {
        hear(message);
    }
}

void Safeguard::listen(const QString &interface, const QString &member, const QString &condition) {
    if (m_heard.contains(member))
        return;
    m_heard << member;
    const QString sender = QString("sender='%1'").arg(m_names.service);
    m_bus.subscribe(interface, member, condition.isEmpty() ? sender : sender + ',' + condition);
}

void Safeguard::call(const QString &path, const QString &interface, const QString &method,
                     const QVariantList &arguments, Bus::Handler handler) {
    // Bus policies are written for the well-known name.
    auto message = QDBusMessage::createMethodCall(m_names.service, path, interface, method);
    message.setArguments(arguments);
    message.setAutoStartService(false);
    if (!handler) {
        m_bus.call(message);
        return;
    }
    m_bus.call(message, [this, owner = m_owner, handler = std::move(handler)](const QDBusMessage &reply) {
        if (owner == m_owner)
            handler(reply);
    });
}

void Safeguard::readProperty(const QString &path, const QString &interface, const QString &name,
                             std::function<void(const QVariant &)> handler) {
    call(path, "org.freedesktop.DBus.Properties", "Get", {interface, name},
         [handler = std::move(handler)](const QDBusMessage &reply) {
             handler(isRefusal(reply) ? QVariant() : reply.arguments().value(0).value<QDBusVariant>().variant());
         });
}

void Safeguard::setState(bool active, const QString &detail) {
    const Protection next{m_names.protection, active, detail};
    if (next == m_protection)
        return;
    m_protection = next;
    emit changed();
}

void Safeguard::conclude(bool active, const QString &detail) {
    setState(active, detail);
    emit concluded();
}

void Safeguard::announce(const QString &trigger, std::chrono::milliseconds limit) {
    emit ending(trigger, limit - std::min(limit / 10, std::chrono::milliseconds(1000)));
}

QString Safeguard::secondsText(std::chrono::milliseconds duration) {
    return QString("%1 s").arg(std::chrono::duration<double>(duration).count());
}

} // namespace lastcall::session
