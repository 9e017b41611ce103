#include "ui/platform/tray_host.h"

#include <QSystemTrayIcon>
#include <QTimer>

namespace lastcall::ui {

/// On Windows and macOS the tray is part of the desktop, and Qt puts the icon back when Explorer restarts.
class TrayHost::Platform {
public:
    bool available = QSystemTrayIcon::isSystemTrayAvailable();
};

TrayHost::TrayHost() : m_platform(std::make_unique<Platform>()) {
    QTimer::singleShot(0, this, &TrayHost::changed);
}

TrayHost::~TrayHost() = default;

TrayHost::Kind TrayHost::kind() const {
    return m_platform->available ? Kind::Native : Kind::None;
}

MenuMarkup TrayHost::markupOf(QMenu & /*menu*/) {
    return MenuMarkup::Qt;
}

} // namespace lastcall::ui
