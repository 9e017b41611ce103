#pragma once

#include "core/session/bus_socket_linux.h"

#include <QDBusConnection>
#include <QDBusMessage>

#include <functional>
#include <optional>

namespace lastcall::session {

/// A connection of our own to a message bus, on which nothing but flush() waits.
///
/// Qt joins a bus with blocking calls on the one thread that serves all its connections and is waited for at exit, so
/// one hung bus would stall the caller, the other bus and the exit. This class has Qt open a plain peer connection
/// instead, and does the joining and subscribing itself, by asynchronous calls.
class Bus : public QObject {
    Q_OBJECT

public:
    /// Gets a reply or an error, from the event loop, unless the bus has been destroyed first. Handlers are called in
    /// the order in which their replies came.
    using Handler = std::function<void(const QDBusMessage &)>;

    explicit Bus(BusKind kind);

    /// Leads to joined() or lost(), or to neither while the bus is mute. Qt D-Bus is not used until it has spoken.
    void open();

    // The rest may be used once joined() has come.
    QString uniqueName() const { return m_uniqueName; }
    void call(const QDBusMessage &message, Handler handler = {});
    /// Calls a method of the bus itself.
    void callDaemon(const QString &method, const QVariantList &arguments, Handler handler = {});
    /// The handler gets an invalid value if the property cannot be read. The service is not started for this.
    void readProperty(const QString &service, const QString &path, const QString &interface, const QString &name,
                      std::function<void(const QVariant &)> handler);
    void askIfRunning(const QString &service, std::function<void(bool)> handler);
    /// Asks for signals. `conditions` are further terms of a match rule.
    void subscribe(const QString &interface, const QString &member, const QString &conditions);
    /// Has a subscribed signal delivered to this slot too, on the receiver's own thread.
    void alsoDeliver(const QString &interface, const QString &member, QObject *receiver, const char *slot);
    /// From now on a message from the bus resumes this process, should it be suspended.
    void resumeOnMessages() const { resumeOnInputFrom(m_address); }
    /// Asks for the signals that newOwnerOf() reads.
    void followName(const QString &service);
    /// Returns when the bus has taken all that was sent so far, or has ignored us for half a second.
    void flush();

signals:
    void joined();
    void lost(const QString &why);
    /// A signal that was subscribed to. Anyone on the bus can send one straight to us, whatever the conditions.
    void signalled(const QDBusMessage &message);

private slots:
    void reportLoss();

private:
    void join(const QString &address);

    BusKind m_kind;
    BusSocket m_socket;
    std::optional<QDBusConnection> m_connection;
    QString m_address;
    QString m_uniqueName;
};

/// If the message is the bus's word that the service has changed hands: its new owner, which is empty if it has gone.
std::optional<QString> newOwnerOf(const QString &service, const QDBusMessage &message);
bool isRefusal(const QDBusMessage &reply);
/// The cause that an error gives, with no full stop.
QString refusalText(const QDBusMessage &reply);

} // namespace lastcall::session
