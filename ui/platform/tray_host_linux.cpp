#include "ui/platform/tray_host.h"

#include <QAbstractNativeEventFilter>
#include <QDBusConnection>
#include <QDBusConnectionInterface>
#include <QDBusPendingReply>
#include <QDBusServiceWatcher>
#include <QGuiApplication>
#include <QMenu>
#include <QTimer>

#include <xcb/xcb.h>

#include <algorithm>
#include <cstdlib>

namespace lastcall::ui {
namespace {

constexpr auto watcherName = "org.kde.StatusNotifierWatcher";
constexpr auto watcherPath = "/StatusNotifierWatcher";
constexpr std::chrono::milliseconds firstRetryDelay(250);
constexpr std::chrono::milliseconds longestRetryDelay(30'000);

template <typename Reply>
auto ownedReply(Reply *reply) {
    return std::unique_ptr<Reply, decltype(&std::free)>(reply, &std::free);
}

} // namespace

/// Follows the StatusNotifier watcher on the session bus, and the owner of X11's tray selection.
class TrayHost::Platform : public QObject, public QAbstractNativeEventFilter {
    Q_OBJECT

public:
    explicit Platform(TrayHost &host) : m_host(host) {
        QDBusConnection bus = QDBusConnection::sessionBus();
        if (bus.isConnected()) {
            connect(new QDBusServiceWatcher(watcherName, bus, QDBusServiceWatcher::WatchForOwnerChange, this),
                    &QDBusServiceWatcher::serviceOwnerChanged, this, &Platform::look);
            for (const char *signal : {"StatusNotifierHostRegistered", "StatusNotifierHostUnregistered"})
                bus.connect({}, watcherPath, watcherName, signal, this, SLOT(look()));
        }
        // Qt's offscreen platform has this interface too, but no connection.
        const auto *x11 = qGuiApp->nativeInterface<QNativeInterface::QX11Application>();
        if (x11 && x11->connection()) {
            m_x11 = x11->connection();
            const int screen = qEnvironmentVariable("DISPLAY").section(':', -1).section('.', 1).toInt();
            m_selection = atom("_NET_SYSTEM_TRAY_S" + QByteArray::number(screen));
            m_announcement = atom("MANAGER");
            qGuiApp->installNativeEventFilter(this);
        }
        m_retry.setSingleShot(true);
        connect(&m_retry, &QTimer::timeout, this, &Platform::askWatcher);
        // A busy panel may take long to answer, and until it does the app must make do without it.
        QTimer::singleShot(std::chrono::seconds(3), this, [this] {
            if (!m_kind)
                settle(false);
        });
        QMetaObject::invokeMethod(this, &Platform::look, Qt::QueuedConnection);
    }

    Kind kind() const { return m_kind.value_or(Kind::None); }

    bool nativeEventFilter(const QByteArray & /*type*/, void *message, qintptr * /*result*/) override {
        const int type = static_cast<const xcb_generic_event_t *>(message)->response_type & 0x7f;
        const auto *announcement = static_cast<const xcb_client_message_event_t *>(message);
        const bool came = type == XCB_CLIENT_MESSAGE && announcement->type == m_announcement &&
                          announcement->data.data32[1] == m_selection;
        const bool went =
            type == XCB_DESTROY_NOTIFY && static_cast<const xcb_destroy_notify_event_t *>(message)->window == m_owner;
        if (came || went)
            QMetaObject::invokeMethod(this, &Platform::look, Qt::QueuedConnection);
        return false;
    }

private slots:
    void look() {
        m_retryDelay = firstRetryDelay;
        if (QDBusConnection::sessionBus().isConnected())
            askWatcher();
        else
            settle(false);
    }

private:
    void askWatcher() {
        QDBusMessage question =
            QDBusMessage::createMethodCall(watcherName, watcherPath, "org.freedesktop.DBus.Properties", "Get");
        question.setArguments({QString(watcherName), QString("IsStatusNotifierHostRegistered")});
        question.setAutoStartService(false);
        m_retry.stop();
        m_question = std::make_unique<QDBusPendingCallWatcher>(QDBusConnection::sessionBus().asyncCall(question));
        connect(m_question.get(), &QDBusPendingCallWatcher::finished, this,
                [this](const QDBusPendingCallWatcher *call) { takeAnswer(*call); });
    }

    void takeAnswer(const QDBusPendingReply<QVariant> &answer) {
        const bool noWatcher = answer.error().type() == QDBusError::ServiceUnknown ||
                               answer.error().name() == "org.freedesktop.DBus.Error.NameHasNoOwner";
        if (answer.isValid() || noWatcher) {
            settle(answer.isValid() && answer.value().toBool());
            return;
        }
        // A watcher is there, but is stuck or still starting. No signal will say when it is ready.
        m_retry.start(m_retryDelay);
        m_retryDelay = std::min(m_retryDelay * 2, longestRetryDelay);
        if (m_kind)
            settle(m_kind == Kind::StatusNotifier);
    }

    xcb_atom_t atom(const QByteArray &name) const {
        const auto cookie = xcb_intern_atom(m_x11, 0, static_cast<std::uint16_t>(name.size()), name.constData());
        const auto reply = ownedReply(xcb_intern_atom_reply(m_x11, cookie, nullptr));
        return reply ? reply->atom : xcb_atom_t{XCB_ATOM_NONE};
    }

    bool hasEmbeddingTray() {
        if (!m_x11)
            return false;
        const auto cookie = xcb_get_selection_owner(m_x11, m_selection);
        const auto reply = ownedReply(xcb_get_selection_owner_reply(m_x11, cookie, nullptr));
        m_owner = reply ? reply->owner : xcb_window_t{XCB_WINDOW_NONE};
        if (m_owner == XCB_WINDOW_NONE)
            return false;
        const std::uint32_t events = XCB_EVENT_MASK_STRUCTURE_NOTIFY;
        const auto request = xcb_change_window_attributes_checked(m_x11, m_owner, XCB_CW_EVENT_MASK, &events);
        return !ownedReply(xcb_request_check(m_x11, request));
    }

    void settle(bool statusNotifier) {
        const Kind otherwise = hasEmbeddingTray() ? Kind::Native : Kind::None;
        const Kind found = statusNotifier ? Kind::StatusNotifier : otherwise;
        if (std::exchange(m_kind, found) != found)
            emit m_host.changed();
    }

    TrayHost &m_host;
    std::optional<Kind> m_kind;
    std::unique_ptr<QDBusPendingCallWatcher> m_question; ///< The latest. Answers to earlier ones are out of date.
    QTimer m_retry;
    std::chrono::milliseconds m_retryDelay = firstRetryDelay;
    xcb_connection_t *m_x11 = nullptr;
    xcb_atom_t m_selection = XCB_ATOM_NONE;
    xcb_atom_t m_announcement = XCB_ATOM_NONE;
    xcb_window_t m_owner = XCB_WINDOW_NONE;
};

TrayHost::TrayHost() : m_platform(std::make_unique<Platform>(*this)) {}

TrayHost::~TrayHost() = default;

TrayHost::Kind TrayHost::kind() const {
    return m_platform->kind();
}

MenuMarkup TrayHost::markupOf(QMenu &menu) {
    // Qt's own D-Bus menu sends labels almost unchanged, whereas KDE's platform theme escapes them itself.
    // QPlatformMenu is declared only in Qt's private headers; QObject is its one base class.
    const auto *exporter = reinterpret_cast<const QObject *>(menu.platformMenu());
    if (!exporter || !exporter->inherits("QDBusPlatformMenu"))
        return MenuMarkup::Qt;
    const QDBusConnectionInterface *bus = QDBusConnection::sessionBus().interface();
    const QString shell = bus->serviceOwner("org.gnome.Shell");
    return !shell.isEmpty() && shell == bus->serviceOwner(watcherName).value() ? MenuMarkup::GnomeShell
                                                                               : MenuMarkup::DBusMenu;
}

} // namespace lastcall::ui

#include "tray_host_linux.moc"
