#include "core/config/roster.h"

#include "core/config/values.h"

namespace lastcall::config {

void Roster::add(const QString &name, hooks::StepKind kind, Place place) {
    if (const auto problem = nameProblem(name))
        m_findings.error(place, inQuotes(name) + " cannot be a name: " + *problem);
    if (const auto taken = m_entries.constFind(name); taken != m_entries.constEnd()) {
        m_findings.error(place, "duplicate name " + inQuotes(name) + ": it is already on line " +
                                    QString::number(taken->place.line) +
                                    ", and services, replicas and hooks share one set of names; rename one of the two");
        return;
    }
    m_entries.insert(name, {kind, place});
}

void Roster::addService(const Service &service, Place place) {
    if (service.name != service.declared)
        add(service.name, hooks::StepKind::Service, place);
    m_services.add(service);
}

QList<Dependency> Roster::resolve(const QList<Reference> &references, bool servicesOnly) const {
    QList<Dependency> result;
    QSet<QString> seen;
    for (const Reference &reference : references) {
        const auto entry = m_entries.constFind(reference.name);
        if (entry == m_entries.constEnd()) {
            QStringList names = m_entries.keys();
            names.sort();
            m_findings.error(reference.place, (servicesOnly ? "there is no service " : "there is no service or hook ") +
                                                  inQuotes(reference.name) +
                                                  suggestion(reference.name, names, "; add it, or remove it here"));
            continue;
        }
        if (servicesOnly && entry->kind == hooks::StepKind::Hook) {
            m_findings.error(reference.place, inQuotes(reference.name) + " is a hook, and depends_on takes services; "
                                                                         "give the hook 'after' or 'before' instead");
            continue;
        }
        const QStringList names = m_services.expand({entry.key()});
        m_findings.addLinks(names.size(), reference.place);
        for (const QString &name : names) {
            if (!seen.contains(name))
                result.append({name, reference.condition});
            seen.insert(name);
        }
    }
    return result;
}

QList<Dependency> Roster::dependencies(const QList<Reference> &references) const {
    return resolve(references, true);
}

QStringList Roster::steps(const QList<Reference> &references) const {
    QStringList names;
    for (const Dependency &step : resolve(references, false))
        names.append(step.name);
    return names;
}

std::optional<hooks::Plan> Roster::checkedPlan(const Stack &stack) const {
    std::vector<hooks::Step> all;
    QSet<QString> seen;
    const auto collect = [&](const auto &members) {
        for (const auto &member : members) {
            if (!member.name.isEmpty() && !seen.contains(member.name)) // Either has been reported.
                all.push_back(stepFor(member));
            seen.insert(member.name);
        }
    };
    collect(stack.services);
    collect(stack.hooks);
    try {
        return hooks::Plan(std::move(all));
    } catch (const hooks::PlanError &problem) {
        m_findings.error(m_entries.value(QString::fromStdString(problem.step())).place,
                         QString::fromUtf8(problem.what()) + "; change a depends_on, after, before or stage");
        return std::nullopt;
    }
}

} // namespace lastcall::config
