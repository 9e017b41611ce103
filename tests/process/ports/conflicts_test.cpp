#include "tests/support/test_ports.h"

#include <QTcpSocket>
#include <QTest>

namespace lastcall::test {

class ConflictsTest : public QObject {
    Q_OBJECT

    static QString withSeed(const QString &keys) {
        return "services:\n  db: {" + keys + "}\n  seed: {command: <seed run=1>, task: true, depends_on: db}\n";
    }

    static QJsonObject holderOf(ScratchStack &stack, const QString &service) {
        return stack.service(service)["reason"].toObject()["holder"].toObject();
    }

private slots:
    void aTakenPortFailsTheServiceBeforeAnythingRuns_data() {
        QTest::addColumn<QString>("address");
        QTest::addColumn<QString>("keys");
        QTest::newRow("declared") << "127.0.0.1"
                                  << "ports: {PORT: %1}";
        QTest::newRow("tcp, wildcard") << "0.0.0.0"
                                       << "ready: {tcp: %1}";
        QTest::newRow("http, IPv6") << "::1"
                                    << "ready: {http: 'http://localhost:%1/'}";
        QTest::newRow("other family, wildcard") << "::"
                                                << "ready: {tcp: '127.0.0.1:%1'}";
        QTest::newRow("health") << "127.0.0.1"
                                << "health: {tcp: %1}";
    }
    void aTakenPortFailsTheServiceBeforeAnythingRuns() {
        QFETCH(QString, address);
        QFETCH(QString, keys);
        if (address.contains(':') && !hasIpv6())
            QSKIP("this machine has no IPv6");
        const QString port = freePort();
        ScratchStack stack(withSeed("command: <db>, stop: {command: <stopper run=1>}, " + keys.arg(port)));
        QProcess &stranger = startStranger(stack, address, port);
        QVERIFY(serverListens(stack, port));
        const CliResult up = stack.run({"up", "--detach"});
        QCOMPARE(up.status, 1);
        QVERIFY2(up.text().contains("db: cannot use port " + port), up.error);
        QCOMPARE(stack.service("db")["state"].toString(), "failed");
        QCOMPARE(stack.service("db")["reason"].toObject()["kind"].toString(), "port_taken");
        QCOMPARE(stack.service("seed")["state"].toString(), "blocked");
        QVERIFY(!holderOf(stack, "db").contains("service"));
        // Wine cannot name the holder of an IPv6 socket.
        if (!address.contains(':'))
            QVERIFY2(up.text().contains(QString("held by test-server (pid %1)").arg(stranger.processId())), up.error);
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events(), QStringList());
        QCOMPARE(stack.read(port + ".heard"), "");
        QVERIFY(os::isAlive(os::identify(stranger.processId())));
    }

    void aStartSucceedsOnceThePortIsFreeThoughAConnectionLingers() {
        const QString port = freePort();
        ScratchStack stack(withSeed("command: <db>, ports: {PORT: " + port + '}'));
        QTcpServer stranger;
        QVERIFY(stranger.listen(QHostAddress::LocalHost, port.toUShort()));
        QTcpSocket client;
        client.connectToHost(QHostAddress::LocalHost, port.toUShort());
        QVERIFY(eventually([&] { return stranger.hasPendingConnections(); }));
        QCOMPARE(stack.run({"up", "--detach"}).status, 1);
        // The side that closes first is the one that lingers.
        stranger.nextPendingConnection()->close();
        QVERIFY(eventually([&] { return client.state() == QAbstractSocket::UnconnectedState; }));
        stranger.close();
        QCOMPARE(stack.run({"start", "db"}).status, 0);
        QVERIFY(stack.sees("seed done"));
    }

    void upInTheForegroundEndsWithOne() {
        QTcpServer stranger;
        QVERIFY(stranger.listen(QHostAddress::LocalHost));
        ScratchStack stack(withSeed(QString("command: <db>, ports: {PORT: %1}").arg(stranger.serverPort())));
        QCOMPARE(stack.run({"up"}).status, 1);
    }

    void anExternalProbeWaitsForSomeoneElsesServer() {
        const QString port = freePort();
        ScratchStack stack(withSeed("command: <db>, ready: {external: true, tcp: " + port + '}'));
        startStranger(stack, "127.0.0.1", port);
        QVERIFY(serverListens(stack, port));
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        QVERIFY(stack.sees("seed done"));
    }

    void aServiceOfAnotherStackIsNamed() {
        const QString port = freePort();
        const QString yaml =
            withSeed("command: " + serverCommand({"127.0.0.1", port}) + ", ready: {tcp: " + port + '}');
        ScratchStack stack("name: first\n" + yaml);
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        const QJsonObject first = stack.run({"status", "--json"}).json();
        stack.useFolder("second");
        stack.setFile(yaml);
        const CliResult up = stack.run({"up", "--detach"});
        QCOMPARE(up.status, 1);
        QVERIFY2(up.error.contains("the service db of the stack first in "), up.error);
        QCOMPARE(holderOf(stack, "db")["file"], first["file"]);
        QCOMPARE(holderOf(stack, "db")["pid"], first["services"][0]["pid"]);
        QCOMPARE(stack.events({"up"}), QStringList{"seed up"});
    }

    void anotherServiceThatListensFirstNeverMakesThisOneReady() {
        const QString port = freePort();
        const QString ready = ", ready: {tcp: " + port + '}';
        ScratchStack stack(withSeed("command: <db>, stop: {command: <stopper run=1>}" + ready));
        stack.launch({"up", "--detach"});
        QVERIFY(stack.sees("db up"));
        stack.useFolder("second");
        stack.setFile("services:\n  quick: {command: " + serverCommand({"127.0.0.1", port}) + ready + "}\n");
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        stack.useFolder("project");
        QVERIFY(stack.reaches("db", "failed"));
        QCOMPARE(holderOf(stack, "db")["service"].toString(), "quick");
        // Its stop command might have reached the other.
        QCOMPARE(stack.events(), (QStringList{"db up", "db signal", "db done"}));
    }

    void aDeclaredPortIsSpokenForBeforeItsServiceListens() {
        const QString yaml = withSeed("command: <db>, ports: {PORT: " + freePort() + '}');
        ScratchStack stack(yaml);
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        stack.useFolder("second");
        stack.setFile(yaml);
        QCOMPARE(stack.run({"up", "--detach"}).status, 1);
        QCOMPARE(holderOf(stack, "db")["stack"].toString(), "project");
        QCOMPARE(stack.run({"stop", "db", "-f", "../project"}).status, 0);
        QCOMPARE(stack.run({"start", "db"}).status, 0);
    }

    void aDeathOfAnAddressInUseIsExplained() {
        const QString port = freePort();
        ScratchStack stack("services:\n  web: " + serverCommand({"127.0.0.1", port}) + '\n');
        const QProcess &stranger = startStranger(stack, "127.0.0.1", port);
        QVERIFY(serverListens(stack, port));
        stack.run({"up", "--detach"});
        QVERIFY(stack.reaches("web", "failed"));
        QCOMPARE(
            stack.service("web")["detail"].toString(),
            QString("cannot use port %1, which is held by test-server (pid %2)").arg(port).arg(stranger.processId()));
        QCOMPARE(stack.service("web")["last_exit"].toString(), "exited with status 1");

        // What an earlier run said explains nothing.
        stack.setFile("services:\n  web: <web run=1 status=3>\n");
        stack.run({"start", "web"});
        QVERIFY(eventually([&] { return stack.service("web")["detail"] == "exited with status 3"; }));
    }

    void localhostIsFoundInEitherFamily_data() {
        QTest::addColumn<QString>("address");
        QTest::newRow("IPv4") << "127.0.0.1";
        QTest::newRow("IPv6") << "::1";
    }
    void localhostIsFoundInEitherFamily() {
        QFETCH(QString, address);
        if (address.contains(':') && !hasIpv6())
            QSKIP("this machine has no IPv6");
        const QString command = "command: " + serverCommand({address, "${PORT}"});
        ScratchStack stack("services:\n  db: {" + command +
                           ", ports: {PORT: auto}, ready: {tcp: '${PORT}'}}\n  web: {" + command +
                           ", ports: {PORT: auto}, ready: {http: 'http://shop.localhost:${PORT}/up'}}\n");
        const CliResult up = stack.run({"up", "--detach"});
        QVERIFY2(up.status == 0, up.error);
        const QByteArray port = stack.run({"check", "--json"})
                                    .json()["services"]
                                    .toObject()["web"]
                                    .toObject()["env"]
                                    .toObject()["PORT"]
                                    .toString()
                                    .toLatin1();
        const QByteArray heard = stack.read(port + ".heard");
        QVERIFY2(heard.contains("GET /up ") && heard.toLower().contains("host: shop.localhost:" + port), heard);
    }
};

LASTCALL_TEST(ConflictsTest, "conflicts")

} // namespace lastcall::test

#include "conflicts_test.moc"
