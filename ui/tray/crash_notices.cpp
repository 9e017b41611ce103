#include "ui/tray/crash_notices.h"

#include "ui/model/service_wording.h"
#include "ui/model/wording.h"

namespace lastcall::ui {

using namespace std::chrono_literals;

CrashNotices::CrashNotices(OpenStack &stack) : QObject(&stack), m_stack(stack) {
    const control::StackClient *client = &stack.client();
    connect(client, &control::StackClient::connected, this, &CrashNotices::adopt);
    connect(client, &control::StackClient::serviceChanged, this,
            [this, client](int index) { observe(client->snapshot().services.at(index)); });
    connect(client, &control::StackClient::shutdownBegan, this, [this] { m_streaks.clear(); });
}

/// Notes which services are in trouble already, so that crashes from before the app connected give no notice.
void CrashNotices::adopt() {
    m_streaks.clear();
    for (const control::ServiceStatus &service : m_stack.snapshot().services)
        if (isInTrouble(service))
            m_streaks[service.name].last = service;
}

void CrashNotices::observe(const control::ServiceStatus &service) {
    if (m_stack.isShuttingDown() ||
        (service.crashes == 0 && !isInTrouble(service) && !m_streaks.contains(service.name)))
        return;
    Streak &streak = m_streaks[service.name];
    const control::ServiceStatus before = std::exchange(streak.last, service);
    if (service.crashes < before.crashes ||
        (service.crashes == 1 && service.state == control::ServiceState::BackingOff && before.state != service.state))
        streak.told = false;
    if (service.state == control::ServiceState::Failed) {
        if (before.state != service.state)
            tell(streak);
        return;
    }
    if (service.state == control::ServiceState::Stopped)
        streak.hold.stop();
    if (service.state != control::ServiceState::BackingOff || before.state == service.state || streak.told)
        return;
    // After a second crash it is probably a loop. The default policy gives up on one within about eight seconds, so
    // the notice waits long enough to say so.
    if (!streak.hold.isActive() || service.crashes == 2) {
        streak.hold.disconnect(this);
        streak.hold.callOnTimeout(this, [this, &streak] { tell(streak); });
        streak.hold.start(service.crashes > 1 ? 15s : 2s);
    }
}

void CrashNotices::tell(Streak &streak) {
    streak.hold.stop();
    streak.told = true;
    const control::ServiceStatus &service = streak.last;
    const bool failed = service.state == control::ServiceState::Failed;
    QString title = tr("“%1” crashed in %2");
    if (service.gaveUp)
        title = tr("Gave up on “%1” in %2");
    else if (failed)
        title = tr("“%1” failed in %2");
    const QString reason = failed ? ServiceWording::reason(service) : QString();
    const QString cause = Wording::sentence(reason.isEmpty() ? ServiceWording::ending(service) : reason);
    emit notice(service.name, title.arg(service.name, m_stack.name()),
                failed ? cause : tr("%1. Lastcall restarts it.").arg(cause));
}

} // namespace lastcall::ui
