#pragma once

#include "ui/services/service_actions.h"

namespace lastcall::ui {

/// One of the file's `groups`, with its members as they are now.
struct ServiceGroup {
    Q_DECLARE_TR_FUNCTIONS(ServiceGroup)

public:
    QString name;
    QStringList declared; ///< As the file lists them.
    ServiceList members;  ///< With each replica.

    /// "2 of 3 running, 1 in trouble"
    QString summary() const;
    Mark mark() const;
};

QList<ServiceGroup> groupsOf(const OpenStack &stack);
/// It has no members if there is no such group.
ServiceGroup groupNamed(const OpenStack &stack, const QString &name);

/// An engine of version 0.1 tells of neither commands nor groups, so they are taken from the file.
const control::Snapshot &describingSnapshot(const OpenStack &stack);

} // namespace lastcall::ui
