#pragma once

#include <QProcess>
#include <QTemporaryDir>

#include <memory>
#include <vector>

namespace lastcall::test {

/// A dbus-daemon in a scratch folder, which can stand for the system bus or the session bus and activates nothing.
/// It ends with this object, and so do the programs that serve() has started.
class PrivateBus {
public:
    /// Returns when the daemon is listening, or has failed to.
    PrivateBus();
    ~PrivateBus();
    Q_DISABLE_COPY_MOVE(PrivateBus)

    bool isRunning() const { return !m_address.isEmpty(); }
    /// For DBUS_SESSION_BUS_ADDRESS, DBUS_SYSTEM_BUS_ADDRESS or QDBusConnection::connectToBus().
    QString address() const { return m_address; }
    QString socketPath() const { return m_folder.filePath("bus"); }
    qint64 daemonPid() const { return m_daemon.processId(); }

    /// Runs /usr/bin/python3 with both bus variables set to this bus, and returns whether `name` came to be owned.
    /// For example: serve("org.freedesktop.login1", {"-m", "dbusmock", "--template", "logind"}).
    [[nodiscard]] bool serve(const QString &name, const QStringList &pythonArguments);
    /// Ends all that serve() has started.
    void stopServing();

private:
    bool waitForName(const QString &name, QProcess &owner) const;

    QTemporaryDir m_folder;
    QProcess m_daemon;
    QString m_address;
    std::vector<std::unique_ptr<QProcess>> m_servers;
};

} // namespace lastcall::test
