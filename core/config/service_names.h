#pragma once

#include "core/config/stack.h"

#include <QHash>

namespace lastcall::config {

/// What the names that a user may write stand for. Every place that takes a service's name asks here.
class ServiceNames {
public:
    ServiceNames() = default;
    explicit ServiceNames(const QList<Service> &services, const QList<Group> &groups = {});
    explicit ServiceNames(const Stack &stack) : ServiceNames(stack.services, stack.groups) {}

    void add(const Service &service);
    /// The group stands for those of its services that have been added. If a service has its name, that one counts.
    void add(const Group &group);

    bool isGroup(const QString &name) const { return m_groups.contains(name); }
    /// Each group's name replaced by its services, and every other name as it is.
    QStringList withoutGroups(const QStringList &names) const;

    /// The service of this name, all the replicas of a replicated one, or all of a group. Empty if it is unknown.
    QStringList resolve(const QString &name) const { return m_meanings.value(name); }
    /// Each name resolved, in the same order. One that is unknown stays as it is, since it may be a hook's.
    QStringList expand(const QStringList &names) const;
    /// The name under which a service, or the replica of one, stands in the file. An unknown name stays as it is.
    QString declaredName(const QString &name) const { return m_declared.value(name, name); }

    /// The message for the first of the names that is neither a service's nor among `others`; nothing if all are known.
    /// `what` is what the message calls the thing that is missing.
    std::optional<QString> unknown(const QStringList &names, const QStringList &others = {},
                                   const QString &what = QStringLiteral("service")) const;

private:
    QHash<QString, QStringList> m_meanings;
    QHash<QString, QString> m_declared;
    QHash<QString, QStringList> m_groups;
};

} // namespace lastcall::config
