#include "tests/support/private_bus_linux.h"

#include <QDBusConnection>
#include <QDBusConnectionInterface>
#include <QDeadlineTimer>
#include <QFile>

#include <csignal>

#include <sys/prctl.h>

namespace lastcall::test {
namespace {

constexpr int busPatienceMs = 30'000;

constexpr auto busConfiguration = R"(<busconfig>
  <listen>unix:path=%1</listen>
  <auth>EXTERNAL</auth>
  <policy context="default">
    <allow own="*"/>
    <allow send_destination="*"/>
    <allow receive_sender="*"/>
  </policy>
</busconfig>
)";

/// Even a test that crashes leaves nothing running.
void startTiedToTest(QProcess &process, const QString &program, const QStringList &arguments) {
    process.setChildProcessModifier([] { ::prctl(PR_SET_PDEATHSIG, SIGKILL); });
    process.start(program, arguments);
}

void killAndReap(QProcess &process) {
    process.kill();
    process.waitForFinished(busPatienceMs);
}

} // namespace

PrivateBus::PrivateBus() {
    QFile configuration(m_folder.filePath("bus.conf"));
    if (!m_folder.isValid() || !configuration.open(QIODevice::WriteOnly))
        return;
    configuration.write(QString(busConfiguration).arg(socketPath()).toUtf8());
    configuration.close();

    startTiedToTest(m_daemon, "dbus-daemon",
                    {"--nofork", "--print-address", "--config-file", configuration.fileName()});
    while (!m_daemon.canReadLine()) {
        if (!m_daemon.waitForReadyRead(busPatienceMs)) {
            qWarning() << "dbus-daemon did not start:" << m_daemon.errorString() << m_daemon.readAllStandardError();
            return;
        }
    }
    m_address = QString::fromUtf8(m_daemon.readLine().trimmed());
}

PrivateBus::~PrivateBus() {
    stopServing();
    killAndReap(m_daemon);
}

bool PrivateBus::serve(const QString &name, const QStringList &pythonArguments) {
    if (!isRunning())
        return false;
    QProcessEnvironment environment = QProcessEnvironment::systemEnvironment();
    environment.insert("DBUS_SESSION_BUS_ADDRESS", m_address);
    environment.insert("DBUS_SYSTEM_BUS_ADDRESS", m_address);
    environment.insert("PYTHONDONTWRITEBYTECODE", "1");

    QProcess &server = *m_servers.emplace_back(std::make_unique<QProcess>());
    server.setProcessEnvironment(environment);
    server.setStandardOutputFile(QProcess::nullDevice());
    server.setProcessChannelMode(QProcess::ForwardedErrorChannel);
    // The distribution's own Python is the one that has the D-Bus modules.
    startTiedToTest(server, "/usr/bin/python3", pythonArguments);
    return waitForName(name, server);
}

void PrivateBus::stopServing() {
    for (const auto &server : m_servers)
        killAndReap(*server);
    m_servers.clear();
}

bool PrivateBus::waitForName(const QString &name, QProcess &owner) const {
    const QDBusConnection connection = QDBusConnection::connectToBus(m_address, socketPath());
    const QDeadlineTimer deadline(busPatienceMs);
    bool owned = false;
    while (connection.isConnected() && !owned && !deadline.hasExpired() && owner.state() != QProcess::NotRunning) {
        owner.waitForFinished(20);
        owned = connection.interface()->isServiceRegistered(name);
    }
    QDBusConnection::disconnectFromBus(socketPath());
    return owned;
}

} // namespace lastcall::test
