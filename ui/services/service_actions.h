#pragma once

#include "ui/model/open_stack.h"
#include "ui/style/glyphs.h"

#include <QUrl>

namespace lastcall::ui {

/// Something to do with one service. The tray's menu and the window offer the same ones.
struct ServiceAction {
    QString label;
    Glyph glyph;
    bool (*applies)(const OpenStack &, const control::ServiceStatus &);
    void (*perform)(OpenStack &, const control::ServiceStatus &);

    /// These two find the service by name. If the stack has no such service, the action does not apply.
    bool appliesTo(const OpenStack &stack, const QString &service) const;
    void performOn(OpenStack &stack, const QString &service) const;
};

/// Its `url`, or the address of a web server in it. Empty if there is none that a browser may be given.
QUrl webAddressOf(const control::ServiceStatus &service);

/// Start, Stop, Restart, Force quit and, last, Open in browser.
QList<ServiceAction> serviceActions();

} // namespace lastcall::ui
