#pragma once

#include "ui/model/open_stack.h"
#include "ui/style/glyphs.h"

namespace lastcall::ui {

/// Something to do with one service. The tray's menu and the window offer the same ones.
struct ServiceAction {
    QString label;
    Glyph glyph;
    bool (*applies)(const OpenStack &, const control::ServiceStatus &);
    void (*perform)(OpenStack &, const control::ServiceStatus &);

    /// These two take the service by name, and do nothing if the stack has none such.
    bool appliesTo(const OpenStack &stack, const QString &service) const;
    void performOn(OpenStack &stack, const QString &service) const;
};

/// Start, Stop, Restart, Force quit and, last, Open in browser.
QList<ServiceAction> serviceActions();

} // namespace lastcall::ui
