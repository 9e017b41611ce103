#include "core/session/bus_linux.h"

#include <QDBusPendingCallWatcher>
#include <QDBusVariant>

#include <csignal>
#include <limits>

namespace lastcall::session {
namespace {

// A late answer is still of use, and waiting for it costs nothing.
constexpr int noTimeout = std::numeric_limits<int>::max();
constexpr int flushTimeoutMs = 500;

/// The name under which the bus itself speaks, and its interface.
QString busDaemonName() {
    return QStringLiteral("org.freedesktop.DBus");
}

QDBusMessage daemonCall(const QString &method, const QVariantList &arguments) {
    auto message = QDBusMessage::createMethodCall(busDaemonName(), "/org/freedesktop/DBus", busDaemonName(), method);
    message.setArguments(arguments);
    return message;
}

/// Qt starts its D-Bus thread here. It inherits a full mask, so the process's signals never land on it.
QDBusConnection openPeer(const QString &address, const QString &name) {
    sigset_t all;
    sigset_t previous;
    sigfillset(&all);
    pthread_sigmask(SIG_SETMASK, &all, &previous);
    QDBusConnection connection = QDBusConnection::connectToPeer(address, name);
    pthread_sigmask(SIG_SETMASK, &previous, nullptr);
    return connection;
}

QString busTitle(BusKind kind) {
    return kind == BusKind::System ? "system bus" : "session bus";
}

} // namespace

Bus::Bus(BusKind kind) : m_kind(kind) {
    connect(&m_socket, &BusSocket::answered, this, &Bus::join);
    connect(&m_socket, &BusSocket::unreachable, this,
            [this] { emit lost(QString("There is no %1.").arg(busTitle(m_kind))); });
}

void Bus::open() {
    m_socket.knock(m_kind);
}

void Bus::join(const QString &address) {
    m_address = address;
    m_connection = openPeer(address, QString("lastcall-%1").arg(reinterpret_cast<quintptr>(this)));
    // Qt's D-Bus thread sends this object signals until QObject's destructor has begun, and one that it sent while the
    // connection was being deleted would crash us. Children are deleted later, so a child closes the connection.
    connect(new QObject(this), &QObject::destroyed,
            [name = m_connection->name()] { QDBusConnection::disconnectFromPeer(name); });
    m_connection->connect({}, "/org/freedesktop/DBus/Local", "org.freedesktop.DBus.Local", "Disconnected", this,
                          SLOT(reportLoss()));
    if (!m_connection->isConnected()) {
        reportLoss();
        return;
    }
    callDaemon("Hello", {}, [this](const QDBusMessage &reply) {
        if (isRefusal(reply)) {
            emit lost(QString("The %1 refused the connection: %2.").arg(busTitle(m_kind), refusalText(reply)));
            return;
        }
        m_uniqueName = reply.arguments().value(0).toString();
        emit joined();
    });
}

void Bus::reportLoss() {
    emit lost(QString("The %1 closed the connection.").arg(busTitle(m_kind)));
}

void Bus::call(const QDBusMessage &message, Handler handler) {
    if (!m_connection)
        return;
    if (!handler) {
        m_connection->send(message);
        return;
    }
    auto *watcher = new QDBusPendingCallWatcher(m_connection->asyncCall(message, noTimeout), this);
    const auto deliver = [watcher, handler = std::move(handler)] {
        watcher->deleteLater();
        handler(watcher->reply());
    };
    connect(watcher, &QDBusPendingCallWatcher::finished, this, deliver, Qt::SingleShotConnection);
    // Qt takes two turns of the event loop over a reply that came before its watcher, so later ones would overtake it.
    if (watcher->isFinished())
        QMetaObject::invokeMethod(
            watcher, [watcher] { emit watcher->finished(watcher); }, Qt::QueuedConnection);
}

void Bus::callDaemon(const QString &method, const QVariantList &arguments, Handler handler) {
    call(daemonCall(method, arguments), std::move(handler));
}

void Bus::readProperty(const QString &service, const QString &path, const QString &interface, const QString &name,
                       std::function<void(const QVariant &)> handler) {
    auto message = QDBusMessage::createMethodCall(service, path, "org.freedesktop.DBus.Properties", "Get");
    message.setArguments({interface, name});
    message.setAutoStartService(false);
    call(message, [handler = std::move(handler)](const QDBusMessage &reply) {
        handler(isRefusal(reply) ? QVariant() : reply.arguments().value(0).value<QDBusVariant>().variant());
    });
}

void Bus::askIfRunning(const QString &service, std::function<void(bool)> handler) {
    callDaemon("NameHasOwner", {service}, [handler = std::move(handler)](const QDBusMessage &reply) {
        handler(!isRefusal(reply) && reply.arguments().value(0).toBool());
    });
}

void Bus::subscribe(const QString &interface, const QString &member, const QString &conditions) {
    if (!m_connection)
        return;
    // Qt refuses a second identical connection, so several rules for one signal deliver it once.
    m_connection->connect({}, {}, interface, member, this, SIGNAL(signalled(QDBusMessage)));
    callDaemon("AddMatch", {QString("type='signal',interface='%1',member='%2',%3").arg(interface, member, conditions)});
}

void Bus::alsoDeliver(const QString &interface, const QString &member, QObject *receiver, const char *slot) {
    if (m_connection)
        m_connection->connect({}, {}, interface, member, receiver, slot);
}

void Bus::followName(const QString &service) {
    subscribe(busDaemonName(), "NameOwnerChanged", QString("sender='%1',arg0='%2'").arg(busDaemonName(), service));
}

void Bus::flush() {
    // The bus handles a connection's messages in order, so any answer shows that the earlier ones were passed on.
    if (m_connection)
        m_connection->call(daemonCall("GetId", {}), QDBus::Block, flushTimeoutMs);
}

std::optional<QString> newOwnerOf(const QString &service, const QDBusMessage &message) {
    if (message.service() != busDaemonName() || message.member() != "NameOwnerChanged" ||
        message.arguments().value(0) != service)
        return std::nullopt;
    return message.arguments().value(2).toString();
}

bool isRefusal(const QDBusMessage &reply) {
    return reply.type() != QDBusMessage::ReplyMessage;
}

QString refusalText(const QDBusMessage &reply) {
    QString text = reply.errorMessage().simplified();
    if (text.endsWith('.'))
        text.chop(1);
    return text.isEmpty() ? reply.errorName() : text;
}

} // namespace lastcall::session
