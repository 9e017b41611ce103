#include "core/session/safeguard_linux.h"

namespace lastcall::session {

Safeguard::Safeguard(Bus &bus, SessionWaits &waits, Names names)
    : m_bus(bus), m_waits(waits),
      m_names(std::move(names)), m_protection{m_names.protection, false, "The bus has not answered."} {
    connect(&bus, &Bus::joined, this, &Safeguard::findService);
    connect(&bus, &Bus::signalled, this, &Safeguard::receive);
    connect(&bus, &Bus::lost, this, [this](const QString &why) {
        m_owner.clear();
        concludeInactive(why);
    });
}

Protection Safeguard::protection() const {
    return m_protection.active ? Protection{m_protection.name, true, coverage()} : m_protection;
}

void Safeguard::findService() {
    m_bus.followName(m_names.service);
    m_bus.callDaemon("GetNameOwner", {m_names.service}, [this](const QDBusMessage &reply) {
        setOwner(isRefusal(reply) ? QString() : reply.arguments().value(0).toString());
    });
}

void Safeguard::setOwner(const QString &owner) {
    if (owner.isEmpty()) {
        m_owner.clear();
        concludeInactive(m_names.title + " is not running.");
    } else if (owner != m_owner) {
        m_owner = owner;
        setState(false, m_names.title + " has not answered.");
        arm();
    }
}

void Safeguard::receive(const QDBusMessage &message) {
    if (const std::optional<QString> owner = newOwnerOf(m_names.service, message))
        setOwner(*owner);
    else if (!m_owner.isEmpty() && message.service() == m_owner)
        hear(message);
}

void Safeguard::listen(const QString &interface, const QString &member, const QString &condition) {
    if (m_heard.contains(member + condition))
        return;
    m_heard << member + condition;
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
    m_bus.readProperty(m_names.service, path, interface, name,
                       [this, owner = m_owner, handler = std::move(handler)](const QVariant &value) {
                           if (owner == m_owner)
                               handler(value);
                       });
}

void Safeguard::setState(bool active, const QString &detail) {
    const Protection next{m_names.protection, active, detail};
    if (next == m_protection)
        return;
    m_protection = next;
    updateWaits(active);
    emit changed();
}

void Safeguard::concludeActive() {
    setState(true, {});
    emit concluded();
}

void Safeguard::concludeInactive(const QString &why) {
    setState(false, why);
    emit concluded();
}

void Safeguard::giveNotice(const QString &trigger, std::chrono::milliseconds wait) {
    emit ending(trigger, m_waits.hasOwnUnit() ? std::nullopt : std::optional(limitWithin(wait, m_names.protection)));
}

} // namespace lastcall::session
