#pragma once

#include "core/session/bus_linux.h"

#include <QDeadlineTimer>

namespace lastcall::session {

/// Tells whether Plasma is logging out. On Wayland it gives no notice: it ends the compositor, which ends every
/// program with a window, and only then does systemd stop anything. The one earlier sign is that the program which
/// leads the logout, plasma-shutdown, is on the bus. That stops nothing, since the logout may still be cancelled.
class PlasmaLogout : public QObject {
public:
    explicit PlasmaLogout(Bus &sessionBus);

    bool isUnderWay() const { return !m_end.hasExpired(); }

private:
    void hear(const QDBusMessage &message);

    QDeadlineTimer m_end{0};
};

} // namespace lastcall::session
