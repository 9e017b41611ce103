#pragma once

#include "core/config/stack.h"

#include <QHash>

namespace lastcall::config {

/// What the names that a user may write stand for. Every place that takes a service's name asks here.
class ServiceNames {
public:
    ServiceNames() = default;
    explicit ServiceNames(const QList<Service> &services);

    void add(const Service &service);

    /// The service of this name or, for the name of a replicated service, all its replicas. Empty if it is unknown.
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
};

} // namespace lastcall::config
