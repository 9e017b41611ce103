#include "core/config/service_names.h"

#include "core/config/values.h"

namespace lastcall::config {

ServiceNames::ServiceNames(const QList<Service> &services, const QList<Group> &groups) {
    for (const Service &service : services)
        add(service);
    for (const Group &group : groups)
        add(group);
}

void ServiceNames::add(const Service &service) {
    m_meanings.insert(service.name, {service.name});
    if (service.declared.isEmpty() || service.declared == service.name)
        return;
    m_meanings[service.declared].append(service.name);
    m_declared.insert(service.name, service.declared);
}

void ServiceNames::add(const Group &group) {
    QStringList members = group.services;
    members.removeIf([this](const QString &name) { return !m_meanings.contains(name) || isGroup(name); });
    // To many requests, no name at all means the whole stack, so a name never stands for nothing.
    if (members.isEmpty() || m_meanings.contains(group.name))
        return;
    QStringList services = expand(members);
    services.removeDuplicates();
    m_meanings.insert(group.name, services);
    m_groups.insert(group.name, members);
}

QStringList ServiceNames::withoutGroups(const QStringList &names) const {
    QStringList plain;
    for (const QString &name : names)
        plain += m_groups.value(name, {name});
    plain.removeDuplicates();
    return plain;
}

QStringList ServiceNames::expand(const QStringList &names) const {
    QStringList expanded;
    for (const QString &name : names)
        expanded += m_meanings.value(name, {name});
    return expanded;
}

std::optional<QString> ServiceNames::unknown(const QStringList &names, const QStringList &others,
                                             const QString &what) const {
    for (const QString &name : names) {
        if (m_meanings.contains(name) || others.contains(name))
            continue;
        QStringList known = m_meanings.keys() + others;
        known.sort();
        const auto guess = nearest(name, known);
        return "there is no " + what + " named '" + name + '\'' +
               (guess ? "; did you mean '" + *guess + "'?" : QString());
    }
    return std::nullopt;
}

} // namespace lastcall::config
