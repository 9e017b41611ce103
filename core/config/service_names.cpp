#include "core/config/service_names.h"

#include "core/config/values.h"

namespace lastcall::config {

ServiceNames::ServiceNames(const QList<Service> &services) {
    for (const Service &service : services)
        add(service);
}

void ServiceNames::add(const Service &service) {
    m_meanings.insert(service.name, {service.name});
    if (service.declared.isEmpty() || service.declared == service.name)
        return;
    m_meanings[service.declared].append(service.name);
    m_declared.insert(service.name, service.declared);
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
