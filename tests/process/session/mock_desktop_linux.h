#pragma once

#include "tests/support/private_bus_linux.h"

#include <QDBusConnection>
#include <QDBusMessage>

#include <chrono>

namespace lastcall::test {

inline constexpr int desktopPatienceMs = 30'000;

/// A python-dbusmock stand-in for one service, on a private bus.
class MockService {
public:
    struct Identity {
        QString name;
        QString path;
        QString interface;
        QString mockTemplate;
    };

    MockService(PrivateBus &bus, Identity identity);
    ~MockService();
    Q_DISABLE_COPY_MOVE(MockService)

    [[nodiscard]] bool start();
    /// Calls a method of the service itself.
    QDBusMessage call(const QString &method, const QVariantList &arguments = {});
    /// Calls a method that steers the stand-in, and gives the result. An error fails the test.
    QVariant steer(const QString &method, const QVariantList &arguments = {});
    /// Makes the method answer "Not allowed here." from now on.
    void refuse(const QString &method, const QString &signature);
    /// Sends one of the service's signals, from a connection that is not the service's, straight to every client.
    void forgeSignal(const QString &member, const QVariantList &arguments);

private:
    QDBusMessage callOn(const QString &interface, const QString &method, const QVariantList &arguments);

    PrivateBus &m_bus;
    Identity m_identity;
    QDBusConnection m_connection;
};

/// A private system bus and session bus, with stand-ins that a test starts as it needs them.
class MockDesktop {
public:
    MockDesktop();

    /// Starts the logind stand-in, which gives delay locks this long.
    [[nodiscard]] bool startLogind(std::chrono::microseconds delay = std::chrono::seconds(60));
    /// Starts a stand-in for the system's manager, which gives the user's manager this long to stop.
    [[nodiscard]] bool startSystemManager(std::chrono::seconds userManagerTime);
    /// Makes the process the main one of shop.service, which has 25 s to stop.
    static void runAsService(MockService &manager, qint64 pid, const QString &killMode = "mixed",
                             const QStringList &partOf = {});
    void prepareForShutdown(bool starting);
    int locksHeld();
    /// Each EndSessionResponse so far, as "yes" or "no".
    QStringList gnomeAnswers() { return gnome.steer("Answers").toStringList(); }
    QStringList scopes() { return systemd.steer("Scopes").toStringList(); }
    QString unitOf(qint64 pid) { return systemd.steer("UnitOf", {static_cast<uint>(pid)}).toString(); }

    PrivateBus systemBus;
    PrivateBus sessionBus;
    MockService logind;
    MockService gnome;
    MockService systemd; ///< The user's manager.
    MockService systemManager;
};

/// A socket that takes connections, and then behaves as a bus that has hung.
class HungBus {
public:
    enum class From { Start, Greeting };

    explicit HungBus(From from);
    QString address() const { return "unix:path=" + m_folder.filePath("bus"); }

private:
    QTemporaryDir m_folder;
    QObject m_owner;
};

} // namespace lastcall::test
