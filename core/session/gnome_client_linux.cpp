#include "core/session/gnome_client_linux.h"

#include "core/session/bus_names_linux.h"
#include "core/session/wait_readers_linux.h"

#include <QDBusObjectPath>

#include <utility>

namespace lastcall::session {
namespace {

constexpr auto gnomeClientInterface = "org.gnome.SessionManager.ClientPrivate";
// Stop names no limit. This is what GNOME gives the units of applications.
constexpr std::chrono::seconds gnomeStopLimit{5};

} // namespace

GnomeClient::GnomeClient(Bus &sessionBus, SessionWaits &waits, QString application)
    : Safeguard(sessionBus, waits, {"gnome-session", gnomeService, "GNOME's session manager"}),
      m_application(std::move(application)) {}

void GnomeClient::arm() {
    m_clientPath.clear();
    for (const char *member : {"QueryEndSession", "EndSession", "CancelEndSession", "Stop"})
        listen(gnomeClientInterface, member);
    // No start-up id: an inherited DESKTOP_AUTOSTART_ID belongs to the program that the session launched.
    call("/org/gnome/SessionManager", gnomeService, "RegisterClient", {m_application, QString("")},
         [this](const QDBusMessage &reply) {
             if (isRefusal(reply)) {
                 concludeInactive(QString("GNOME's session manager refused a client: %1.").arg(refusalText(reply)));
                 return;
             }
             m_clientPath = reply.arguments().value(0).value<QDBusObjectPath>().path();
             concludeActive();
         });
    readGnomeWait(bus(), [this](auto wait) {
        m_wait = wait.value_or(m_wait);
        updateWaits(Safeguard::protection().active);
        emit changed();
    });
}

void GnomeClient::hear(const QDBusMessage &message) {
    if (message.path() != m_clientPath)
        return;
    const QString member = message.member();
    const bool unconcerned = m_phase == Phase::Released || waits().outlivesLogout();
    if (member == "QueryEndSession" || (member == "EndSession" && unconcerned)) {
        agree();
    } else if (member == "EndSession") {
        m_phase = Phase::AnswerOwed;
        giveNotice("logout", m_wait);
    } else if (member == "CancelEndSession" && m_phase == Phase::AnswerOwed) {
        m_phase = Phase::Running;
    } else if (member == "Stop" && !waits().outlivesLogout()) {
        giveNotice("logout", gnomeStopLimit);
    }
}

Protection GnomeClient::protection() const {
    Protection own = Safeguard::protection();
    const std::optional<ServiceUnit> &service = waits().service;
    if (service && waits().outlivesLogout())
        return {own.name, false, QString("Not needed, since %1 outlives a logout.").arg(service->name)};
    return own;
}

QString GnomeClient::coverage() const {
    if (waits().hasOwnUnit())
        return "Logout from GNOME begins the shutdown, and only systemd limits it.";
    return QString("Logout from GNOME waits for up to %1.").arg(secondsText(m_wait));
}

void GnomeClient::updateWaits(bool active) {
    waits().gnome = active ? std::optional(m_wait) : std::nullopt;
}

void GnomeClient::agree() {
    call(m_clientPath, gnomeClientInterface, "EndSessionResponse", {true, QString("")});
}

void GnomeClient::release() {
    if (std::exchange(m_phase, Phase::Released) != Phase::AnswerOwed || m_clientPath.isEmpty())
        return;
    agree();
    bus().flush();
}

} // namespace lastcall::session
