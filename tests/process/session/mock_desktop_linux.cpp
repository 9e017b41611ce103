#include "tests/process/session/mock_desktop_linux.h"

#include "tests/support/suite.h"

#include <QDBusArgument>
#include <QDBusConnectionInterface>
#include <QLocalServer>
#include <QLocalSocket>
#include <QTest>

#include <unistd.h>

namespace lastcall::test {
namespace {

constexpr auto logindManager = "org.freedesktop.login1.Manager";

MockService::Identity systemdIdentity() {
    return {"org.freedesktop.systemd1", "/org/freedesktop/systemd1", "org.freedesktop.systemd1.Manager",
            sourcePath("tests/process/session/systemd_mock.py")};
}

} // namespace

MockService::MockService(PrivateBus &bus, Identity identity)
    : m_bus(bus), m_identity(std::move(identity)),
      m_connection(QDBusConnection::connectToBus(bus.address(), bus.address() + m_identity.name)) {}

MockService::~MockService() {
    QDBusConnection::disconnectFromBus(m_connection.name());
}

bool MockService::start() {
    return m_bus.serve(m_identity.name, {"-m", "dbusmock", "--template", m_identity.mockTemplate});
}

QDBusMessage MockService::callOn(const QString &interface, const QString &method, const QVariantList &arguments) {
    auto message = QDBusMessage::createMethodCall(m_identity.name, m_identity.path, interface, method);
    message.setArguments(arguments);
    QDBusMessage reply = m_connection.call(message, QDBus::Block, desktopPatienceMs);
    if (reply.type() != QDBusMessage::ReplyMessage)
        QTest::qFail(qPrintable(method + " failed: " + reply.errorMessage()), __FILE__, __LINE__);
    return reply;
}

QDBusMessage MockService::call(const QString &method, const QVariantList &arguments) {
    return callOn(m_identity.interface, method, arguments);
}

QVariant MockService::steer(const QString &method, const QVariantList &arguments) {
    const QVariant result = callOn("org.freedesktop.DBus.Mock", method, arguments).arguments().value(0);
    return result.metaType() == QMetaType::fromType<QDBusVariant>() ? result.value<QDBusVariant>().variant() : result;
}

void MockService::refuse(const QString &method, const QString &signature) {
    steer("AddMethod",
          {m_identity.interface, method, signature, QString(""),
           "raise dbus.exceptions.DBusException('Not allowed here.', name='org.freedesktop.DBus.Error.AccessDenied')"});
}

void MockService::forgeSignal(const QString &member, const QVariantList &arguments) {
    const QStringList names = m_connection.interface()->registeredServiceNames();
    for (const QString &client : names.filter(":")) {
        auto message = QDBusMessage::createTargetedSignal(client, m_identity.path, m_identity.interface, member);
        message.setArguments(arguments);
        m_connection.send(message);
    }
}

MockDesktop::MockDesktop()
    : logind(systemBus, {"org.freedesktop.login1", "/org/freedesktop/login1", logindManager, "logind"}),
      gnome(sessionBus, {"org.gnome.SessionManager", "/org/gnome/SessionManager", "org.gnome.SessionManager",
                         sourcePath("tests/process/session/gnome_session_mock.py")}),
      systemd(sessionBus, systemdIdentity()), systemManager(systemBus, systemdIdentity()) {}

bool MockDesktop::startLogind(std::chrono::microseconds delay) {
    if (!logind.start())
        return false;
    const QDBusVariant value(static_cast<qulonglong>(delay.count()));
    logind.steer("AddProperty", {logindManager, "InhibitDelayMaxUSec", QVariant::fromValue(value)});
    return true;
}

bool MockDesktop::startSystemManager(std::chrono::seconds userManagerTime) {
    if (!systemManager.start())
        return false;
    systemManager.steer("AddService", {QString("user@%1.service").arg(::getuid()), 1U, "mixed",
                                       static_cast<uint>(userManagerTime.count()), QStringList()});
    return true;
}

void MockDesktop::runAsService(MockService &manager, qint64 pid, const QString &killMode, const QStringList &partOf) {
    manager.steer("AddService", {"shop.service", static_cast<uint>(pid), killMode, 25U, partOf});
    manager.steer("Move", {static_cast<uint>(pid), "shop.service"});
}

void MockDesktop::prepareForShutdown(bool starting) {
    logind.steer("EmitSignal", {logindManager, "PrepareForShutdown", "b", QVariantList{starting}});
}

int MockDesktop::locksHeld() {
    const auto list = logind.call("ListInhibitors").arguments().value(0).value<QDBusArgument>();
    int count = 0;
    list.beginArray();
    while (!list.atEnd()) {
        QString what;
        QString text;
        QString mode;
        list.beginStructure();
        list >> what >> text >> text >> mode;
        list.endStructure();
        count += what == "shutdown" && mode == "delay" ? 1 : 0;
    }
    list.endArray();
    return count;
}

HungBus::HungBus(From from) {
    auto *server = new QLocalServer(&m_owner);
    server->listen(m_folder.filePath("bus"));
    if (from == From::Start)
        return;
    QObject::connect(server, &QLocalServer::newConnection, server, [server] {
        QLocalSocket *client = server->nextPendingConnection();
        QObject::connect(client, &QLocalSocket::readyRead, client, [client] {
            if (client->readAll().endsWith("AUTH\r\n"))
                client->write("REJECTED EXTERNAL\r\n");
        });
    });
}

} // namespace lastcall::test
