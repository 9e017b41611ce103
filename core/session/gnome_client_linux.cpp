#include "core/session/gnome_client_linux.h"

#include <QDBusObjectPath>

#include <utility>

namespace lastcall::session {
namespace {

constexpr auto gnomeService = "org.gnome.SessionManager";
constexpr auto gnomeClientInterface = "org.gnome.SessionManager.ClientPrivate";
constexpr std::chrono::seconds endSessionLimit{10};
// Stop names no limit. This is what GNOME gives the units of applications.
constexpr std::chrono::seconds gnomeStopLimit{5};

} // namespace

GnomeClient::GnomeClient(Bus &sessionBus, QString application)
    : Safeguard(sessionBus, {"gnome-session", gnomeService, "GNOME's session manager"}),
      m_application(std::move(application)) {}

void GnomeClient::arm() {
    m_clientPath.clear();
    for (const char *member : {"QueryEndSession", "EndSession", "CancelEndSession", "Stop"})
        listen(gnomeClientInterface, member);
    // No start-up id: an inherited DESKTOP_AUTOSTART_ID belongs to the program that the session launched.
    call("/org/gnome/SessionManager", gnomeService, "RegisterClient", {m_application, QString("")},
         [this](const QDBusMessage &reply) {
             if (isRefusal(reply)) {
                 conclude(false, QString("GNOME's session manager refused a client: %1.").arg(refusalText(reply)));
                 return;
             }
             m_clientPath = reply.arguments().value(0).value<QDBusObjectPath>().path();
             conclude(true, QString("Logout from GNOME waits for up to %1.").arg(secondsText(endSessionLimit)));
         });
}

void GnomeClient::hear(const QDBusMessage &message) {
    if (message.path() != m_clientPath)
        return;
    const QString member = message.member();
    if (member == "QueryEndSession" || (member == "EndSession" && m_phase == Phase::Released)) {
        agree();
    } else if (member == "EndSession") {
        m_phase = Phase::AnswerOwed;
        announce("logout", endSessionLimit);
    } else if (member == "CancelEndSession" && m_phase == Phase::AnswerOwed) {
        m_phase = Phase::Running;
    } else if (member == "Stop") {
        announce("logout", gnomeStopLimit);
    }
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
