#pragma once

#include "core/config/service_names.h"
#include "core/config/service_reader.h"

#include <QHash>

namespace lastcall::config {

/// The one set of names that services, their replicas and hooks share.
class Roster {
public:
    explicit Roster(Findings &findings) : m_findings(findings) {}

    /// Reports a name that is invalid or taken.
    void add(const QString &name, hooks::StepKind kind, Place place);
    /// A service, or one replica of it, whose name in the file has been added.
    void addService(const Service &service, Place place);

    /// Both report what does not exist, and give each step once.
    QList<Dependency> dependencies(const QList<Reference> &references) const;
    QStringList steps(const QList<Reference> &references) const;

    /// Reports a cycle, or an order that contradicts the stages, and then gives nothing.
    std::optional<hooks::Plan> checkedPlan(const Stack &stack) const;

private:
    struct Entry {
        hooks::StepKind kind = hooks::StepKind::Service;
        Place place;
    };

    QList<Dependency> resolve(const QList<Reference> &references, bool servicesOnly) const;

    Findings &m_findings;
    QHash<QString, Entry> m_entries;
    ServiceNames m_services;
};

} // namespace lastcall::config
