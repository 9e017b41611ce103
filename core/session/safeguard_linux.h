#pragma once

#include "core/session/bus_linux.h"
#include "core/session/protection.h"
#include "core/session/session_waits_linux.h"

namespace lastcall::session {

/// A protection that one service on a bus provides. It follows the service as it comes and goes, and believes only
/// the signals that the service itself has sent.
class Safeguard : public QObject {
    Q_OBJECT

public:
    struct Names {
        QString protection; ///< The key in Protection::name.
        QString service;    ///< The well-known name on the bus.
        QString title;      ///< The service in words, fit to begin a sentence.
    };

    /// It writes what it learns into `waits`, which all the safeguards share.
    Safeguard(Bus &bus, SessionWaits &waits, Names names);

    virtual Protection protection() const;
    /// Stops holding up the session's end, for good.
    virtual void release() {}

signals:
    /// The protection or the waits have changed.
    void changed();
    /// No answer is awaited any more. May come again.
    void concluded();
    void ending(const QString &trigger, const std::optional<lastcall::session::SystemLimit> &limit);

protected:
    /// The service is there, for the first time or again.
    virtual void arm() = 0;
    /// The service has sent a signal that listen() asked for.
    virtual void hear(const QDBusMessage &message) = 0;
    /// What the protection does while it is active, in a sentence or two.
    virtual QString coverage() const = 0;
    /// The protection has become active or inactive.
    virtual void updateWaits(bool /*active*/) {}

    Bus &bus() const { return m_bus; }
    SessionWaits &waits() const { return m_waits; }
    void listen(const QString &interface, const QString &member, const QString &condition = {});
    /// The handler is dropped if the service goes away first.
    void call(const QString &path, const QString &interface, const QString &method, const QVariantList &arguments,
              Bus::Handler handler = {});
    /// The handler gets an invalid value if the property cannot be read.
    void readProperty(const QString &path, const QString &interface, const QString &name,
                      std::function<void(const QVariant &)> handler);
    // Each records how arming has turned out.
    void concludeActive();
    void concludeInactive(const QString &why);
    /// Passes on a notice from a party that waits for `wait` and kills nothing itself.
    void giveNotice(const QString &trigger, std::chrono::milliseconds wait);

private:
    void findService();
    void setState(bool active, const QString &detail);
    void setOwner(const QString &owner);
    void receive(const QDBusMessage &message);

    Bus &m_bus;
    SessionWaits &m_waits;
    Names m_names;
    Protection m_protection;
    QString m_owner;
    QStringList m_heard;
};

} // namespace lastcall::session
