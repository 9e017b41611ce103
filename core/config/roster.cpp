#include "core/config/roster.h"

#include "core/config/load_limits.h"
#include "core/config/values.h"

namespace lastcall::config {

void Roster::add(const QString &name, Kind kind, Place place) {
    if (const auto problem = nameProblem(name))
        m_findings.error(place, inQuotes(name) + " cannot be a name: " + *problem);
    if (const auto taken = m_entries.constFind(name); taken != m_entries.constEnd()) {
        // Of two files, the one that was read later has caused the clash.
        const auto [first, second] =
            taken->place.file > place.file ? std::pair(place, taken->place) : std::pair(taken->place, place);
        m_findings.error(
            second, "duplicate name " + inQuotes(name) + ": it is already on " + m_findings.lineOf(first, second) +
                        ", and services, replicas, hooks and groups share one set of names; rename one of the two");
        return;
    }
    m_entries.insert(name, {kind, place});
}

void Roster::addService(const Service &service, Place place) {
    if (service.name != service.declared)
        add(service.name, Kind::Service, place);
    m_services.add(service);
}

QList<Group> Roster::addGroups(const QList<WrittenGroup> &groups) {
    QHash<QString, const WrittenGroup *> byName;
    for (const WrittenGroup &group : groups) {
        add(group.name, Kind::Group, group.place);
        byName.insert(group.name, &group);
    }
    QList<Group> result;
    for (const WrittenGroup &group : groups) {
        QStringList path;
        const Group &added = result.emplace_back(Group{group.name, servicesOf(group, byName, path)});
        m_services.add(added);
    }
    return result;
}

QStringList Roster::servicesOf(const WrittenGroup &group, const QHash<QString, const WrittenGroup *> &groups,
                               QStringList &path) {
    if (const auto known = m_groupServices.constFind(group.name); known != m_groupServices.constEnd())
        return *known;
    if (path.size() >= limits::nesting)
        m_findings.abandon(group.place,
                           QString("groups are nested more than %1 deep, which is the limit").arg(limits::nesting));
    path.append(group.name);
    QStringList services;
    for (const Reference &member : group.members) {
        const Entry *entry = find(member, "service or group");
        if (!entry)
            continue;
        if (entry->kind == Kind::Hook) {
            m_findings.error(member.place,
                             inQuotes(member.name) + " is a hook, and a group takes services; remove it here");
        } else if (entry->kind == Kind::Group && path.contains(member.name)) {
            const QStringList circle = path.mid(path.indexOf(member.name)) << member.name;
            m_findings.error(member.place,
                             "a group cannot hold itself: " + circle.join(" -> ") + "; remove one from another");
        } else {
            const QStringList more =
                entry->kind == Kind::Group ? servicesOf(*groups[member.name], groups, path) : QStringList{member.name};
            m_findings.addLinks(m_services.expand(more).size(), member.place);
            services += more;
        }
    }
    path.removeLast();
    services.removeDuplicates();
    m_groupServices.insert(group.name, services);
    return services;
}

const Roster::Entry *Roster::find(const Reference &reference, const QString &what) const {
    if (const auto entry = m_entries.constFind(reference.name); entry != m_entries.constEnd())
        return &*entry;
    if (const auto removal = m_removals.constFind(reference.name); removal != m_removals.constEnd()) {
        m_findings.error(*removal, inQuotes(reference.name) + " is removed here, but " +
                                       m_findings.lineOf(reference.place, *removal) +
                                       " still names it; change that key in this file too");
        return nullptr;
    }
    QStringList names = m_entries.keys();
    names.sort();
    m_findings.error(reference.place, "there is no " + what + u' ' + inQuotes(reference.name) +
                                          suggestion(reference.name, names, "; add it, or remove it here"));
    return nullptr;
}

QList<Dependency> Roster::resolve(const QList<Reference> &references, bool servicesOnly) const {
    QList<Dependency> result;
    QSet<QString> seen;
    for (const Reference &reference : references) {
        const Entry *entry = find(reference, servicesOnly ? "service" : "service or hook");
        if (!entry)
            continue;
        if (servicesOnly && entry->kind == Kind::Hook) {
            m_findings.error(reference.place, inQuotes(reference.name) + " is a hook, and depends_on takes services; "
                                                                         "give the hook 'after' or 'before' instead");
            continue;
        }
        const QStringList names =
            entry->kind == Kind::Hook ? QStringList{reference.name} : m_services.resolve(reference.name);
        m_findings.addLinks(names.size(), reference.place);
        for (const QString &name : names) {
            if (!seen.contains(name))
                result.append({name, reference.condition});
            seen.insert(name);
        }
    }
    return result;
}

QList<Dependency> Roster::dependencies(const QList<Reference> &references, const QString &dependent) const {
    QList<Reference> sound;
    for (const Reference &reference : references) {
        if (m_services.isGroup(reference.name) && m_services.resolve(reference.name).contains(dependent))
            m_findings.error(reference.place, inQuotes(m_services.declaredName(dependent)) + " is in the group " +
                                                  inQuotes(reference.name) +
                                                  ", and cannot depend on itself; name the services that it needs");
        else
            sound.append(reference);
    }
    return resolve(sound, true);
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
