#pragma once

#include "core/session/bus_linux.h"
#include "core/session/protection.h"

#include <chrono>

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

    Safeguard(Bus &bus, Names names);

    Protection protection() const { return m_protection; }
    /// Stops holding up the session's end, for good.
    virtual void release() {}

signals:
    void changed();
    /// No answer is awaited any more. May come again.
    void concluded();
    void ending(const QString &trigger, std::chrono::milliseconds allowed);

protected:
    /// The service is there, for the first time or again.
    virtual void arm() = 0;
    /// The service has sent a signal that listen() asked for.
    virtual void hear(const QDBusMessage &message) = 0;

    Bus &bus() const { return m_bus; }
    void listen(const QString &interface, const QString &member, const QString &condition = {});
    /// The handler is dropped if the service goes away first.
    void call(const QString &path, const QString &interface, const QString &method, const QVariantList &arguments,
              Bus::Handler handler = {});
    /// The handler gets an invalid value if the property cannot be read.
    void readProperty(const QString &path, const QString &interface, const QString &name,
                      std::function<void(const QVariant &)> handler);
    /// Records how arming has turned out.
    void conclude(bool active, const QString &detail);
    /// Announces the end, keeping back enough of the system's `limit` to write the report and answer.
    void announce(const QString &trigger, std::chrono::milliseconds limit);
    /// Such as "4.5 s".
    static QString secondsText(std::chrono::milliseconds duration);

private:
    void findService();
    void setState(bool active, const QString &detail);
    void setOwner(const QString &owner);
    void receive(const QDBusMessage &message);

    Bus &m_bus;
    Names m_names;
    Protection m_protection;
    QString m_owner;
    QStringList m_heard;
};

} // namespace lastcall::session
