#include "core/session/plasma_logout_linux.h"

#include <chrono>

namespace lastcall::session {
namespace {

constexpr auto plasmaShutdownService = "org.kde.Shutdown";
// plasma-shutdown leaves as soon as the compositor has agreed to quit, which may be well before it has.
constexpr std::chrono::seconds compositorExitTime{10};

} // namespace

PlasmaLogout::PlasmaLogout(Bus &sessionBus) {
    connect(&sessionBus, &Bus::joined, this, [&sessionBus] { sessionBus.followName(plasmaShutdownService); });
    connect(&sessionBus, &Bus::signalled, this, &PlasmaLogout::hear);
}

void PlasmaLogout::hear(const QDBusMessage &message) {
    if (const std::optional<QString> owner = newOwnerOf(plasmaShutdownService, message))
        m_end = owner->isEmpty() ? QDeadlineTimer(compositorExitTime) : QDeadlineTimer(QDeadlineTimer::Forever);
}

} // namespace lastcall::session
