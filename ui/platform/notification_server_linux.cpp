#include "ui/platform/notification_server.h"

#include <QDBusConnection>
#include <QDBusPendingReply>
#include <QDBusServiceWatcher>
#include <QGuiApplication>

#include <map>

namespace lastcall::ui {
namespace {

constexpr auto notificationsName = "org.freedesktop.Notifications";
constexpr auto notificationsPath = "/org/freedesktop/Notifications";
/// The action that stands for a click on the notification itself.
constexpr auto clickAction = "default";

} // namespace

/// The server's signals go to every program, so they are matched against the ids that it gave our notifications.
class NotificationServer::Platform : public QObject {
    Q_OBJECT

public:
    Platform() {
        if (!m_bus.isConnected())
            return;
        const auto listen = [this](const char *name, const char *slot) {
            m_bus.connect(notificationsName, notificationsPath, notificationsName, name, this, slot);
        };
        listen("ActivationToken", SLOT(keepToken(uint, QString)));
        listen("ActionInvoked", SLOT(invoke(uint, QString)));
        listen("NotificationClosed", SLOT(forget(uint)));
        // The next server gives out the same ids again.
        connect(new QDBusServiceWatcher(notificationsName, m_bus, QDBusServiceWatcher::WatchForOwnerChange, this),
                &QDBusServiceWatcher::serviceOwnerChanged, this, [this](const QString &, const QString &oldOwner) {
                    if (!oldOwner.isEmpty())
                        m_shown.clear();
                });
    }

    void post(const Notification &notification) {
        if (!m_bus.isConnected()) {
            notification.undelivered();
            return;
        }
        constexpr uint replacesNone = 0;
        constexpr int serversOwnTimeout = -1;
        QDBusMessage call =
            QDBusMessage::createMethodCall(notificationsName, notificationsPath, notificationsName, "Notify");
        // The server reads the text as markup, and the title as it is.
        call.setArguments({QGuiApplication::applicationDisplayName(), replacesNone, QString("dialog-warning"),
                           notification.title, notification.text.toHtmlEscaped(),
                           QStringList{clickAction, QCoreApplication::translate("Desktop", "Show")},
                           QVariantMap{{"desktop-entry", QGuiApplication::desktopFileName()}}, serversOwnTimeout});
        connect(new QDBusPendingCallWatcher(m_bus.asyncCall(call), this), &QDBusPendingCallWatcher::finished, this,
                [this, notification](QDBusPendingCallWatcher *pending) {
                    pending->deleteLater();
                    if (const QDBusPendingReply<uint> id = *pending; id.isValid())
                        remember(id.value(), notification);
                    else
                        notification.undelivered();
                });
    }

private slots:
    void keepToken(uint id, const QString &token) {
        if (const auto found = m_shown.find(id); found != m_shown.end())
            found->second.token = token;
    }

    void invoke(uint id, const QString &action) {
        if (const auto found = m_shown.find(id); found != m_shown.end() && action == clickAction)
            found->second.clicked(std::exchange(found->second.token, {}));
    }

    void forget(uint id) { m_shown.erase(id); }

private:
    struct Shown {
        std::function<void(const QString &token)> clicked;
        QString token;
    };

    void remember(uint id, const Notification &notification) {
        // A server that keeps a history may never close a notification. Ids rise, so the first is the oldest.
        constexpr std::size_t mostRemembered = 100;
        if (m_shown.size() == mostRemembered)
            m_shown.erase(m_shown.begin());
        m_shown[id] = {notification.clicked, {}};
    }

    QDBusConnection m_bus = QDBusConnection::sessionBus();
    std::map<uint, Shown> m_shown;
};

NotificationServer::NotificationServer() : m_platform(std::make_unique<Platform>()) {}

NotificationServer::~NotificationServer() = default;

void NotificationServer::post(const Notification &notification) {
    m_platform->post(notification);
}

} // namespace lastcall::ui

#include "notification_server_linux.moc"
