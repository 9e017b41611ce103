#pragma once

#include "ui/model/open_stack.h"
#include "ui/style/glyphs.h"

#include <QCoreApplication>
#include <QUrl>

namespace lastcall::ui {

using ServiceList = QList<control::ServiceStatus>;

/// Something to do with a service or a group. The tray's menu and the window offer the same ones.
struct ServiceAction {
    Q_DECLARE_TR_FUNCTIONS(ServiceAction)

public:
    QString label;        ///< "Start"
    QString labelForName; ///< "Start %1". Only for those that a row has a button for.
    Glyph glyph;
    bool (*applies)(const OpenStack &, const control::ServiceStatus &);
    void (*perform)(OpenStack &, const ServiceList &);

    /// Whether it applies to any of them.
    bool appliesTo(const OpenStack &stack, const ServiceList &services) const;
    /// Does nothing unless it applies.
    void performOn(OpenStack &stack, const ServiceList &services) const;
};

/// The service of that name as it is now, or none.
ServiceList serviceNamed(const OpenStack &stack, const QString &name);

/// Its `url`, or the address of a web server in it. Empty if there is none that a browser may be given.
QUrl webAddressOf(const control::ServiceStatus &service);

/// Start, Stop and Restart. A scheduled task has Run now in place of Restart.
QList<ServiceAction> actionsOf(const control::ServiceStatus &service);
/// Start, Stop and Restart, for a group's members.
QList<ServiceAction> groupActions();
ServiceAction forceQuitAction();
ServiceAction browseAction();

} // namespace lastcall::ui
