#pragma once

#include "core/config/local_file.h"
#include "core/config/service_names.h"
#include "core/config/service_reader.h"

#include <QHash>

namespace lastcall::config {

/// A group as it stands in the file. Its members may be groups too.
struct WrittenGroup {
    QString name;
    Place place;
    QList<Reference> members;
};

/// The one set of names that services, their replicas, hooks and groups share.
class Roster {
public:
    enum class Kind { Service, Hook, Group };

    Roster(Findings &findings, Removals removals) : m_findings(findings), m_removals(std::move(removals)) {}

    /// Reports a name that is invalid or taken.
    void add(const QString &name, Kind kind, Place place);
    /// A service, or one replica of it, whose name in the file has been added.
    void addService(const Service &service, Place place);
    /// Once all services and hooks are there. Gives each group with the services of the groups within it.
    QList<Group> addGroups(const QList<WrittenGroup> &groups);

    /// Both report what does not exist, and give each step once.
    QList<Dependency> dependencies(const QList<Reference> &references, const QString &dependent) const;
    QStringList steps(const QList<Reference> &references) const;

    /// Reports a cycle, or an order that contradicts the stages, and then gives nothing.
    std::optional<hooks::Plan> checkedPlan(const Stack &stack) const;

private:
    struct Entry {
        Kind kind = Kind::Service;
        Place place;
    };

    /// Reports a name that does not exist, and then gives null.
    const Entry *find(const Reference &reference, const QString &what) const;
    /// `path` is the groups that this one is within.
    QStringList servicesOf(const WrittenGroup &group, const QHash<QString, const WrittenGroup *> &groups,
                           QStringList &path);
    QList<Dependency> resolve(const QList<Reference> &references, bool servicesOnly) const;

    Findings &m_findings;
    Removals m_removals;
    QHash<QString, Entry> m_entries;
    QHash<QString, QStringList> m_groupServices;
    ServiceNames m_services;
};

} // namespace lastcall::config
