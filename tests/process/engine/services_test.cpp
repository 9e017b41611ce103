#include "tests/support/order.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QTcpServer>
#include <QTcpSocket>
#include <QTest>

namespace lastcall::test {

class ServicesTest : public QObject {
    Q_OBJECT

    static quint16 unusedPort() {
        QTcpServer server;
        server.listen(QHostAddress::LocalHost);
        return server.serverPort();
    }

    static void answerWith(QTcpServer &server, const int &status, int &requests) {
        connect(&server, &QTcpServer::newConnection, &server, [&] {
            QTcpSocket *socket = server.nextPendingConnection();
            connect(socket, &QTcpSocket::readyRead, socket, [&, socket] {
                ++requests;
                socket->readAll();
                socket->write("HTTP/1.1 " + QByteArray::number(status) + " X\r\nContent-Length: 0\r\n\r\n");
                socket->disconnectFromHost();
            });
        });
    }

    /// Leaves db starting and web waiting for it.
    static bool startBehind(ScratchStack &stack, const QString &ready) {
        stack.setFile("services:\n  db: {command: <db>, ready: " + ready +
                      "}\n  web: {command: <web>, depends_on: [db]}\n");
        stack.launch({"up"});
        return stack.sees("db up") && stack.reaches("web", "waiting");
    }

private slots:
    void aDependentWaitsForThePortAndSaysSo() {
        ScratchStack stack;
        const quint16 port = unusedPort();
        QVERIFY(startBehind(stack, QString("{tcp: %1}").arg(port)));
        QCOMPARE(stack.service("web")["waiting_for"].toArray(), QJsonArray{"db"});
        QCOMPARE(stack.service("db")["detail"].toString(), QString("waiting for port %1").arg(port));
        QCOMPARE(stack.events(), QStringList{"db up"});
        QTcpServer server;
        QVERIFY(server.listen(QHostAddress::LocalHost, port));
        QVERIFY(stack.sees("web up"));
    }

    void aUrlIsReadyOnlyWithAGoodStatus() {
        QTcpServer server;
        QVERIFY(server.listen(QHostAddress::LocalHost));
        int status = 503;
        int requests = 0;
        answerWith(server, status, requests);
        ScratchStack stack;
        QVERIFY(startBehind(stack,
                            QString("{http: 'http://127.0.0.1:%1/health', external: true}").arg(server.serverPort())));
        QVERIFY(eventually([&] { return requests >= 2; }));
        QCOMPARE(stack.service("db")["state"].toString(), "starting");
        status = 204;
        QVERIFY(stack.sees("web up"));
    }

    void aCommandIsReadyWhenItPasses() {
        ScratchStack stack;
        QVERIFY(startBehind(stack, "{command: <check until=go>}"));
        QVERIFY(stack.sees("check up"));
        stack.write("go");
        QVERIFY(stack.sees("web up"));
    }

    void aLogLineIsFoundBehindAFloodAndANotificationIsHeard() {
        ScratchStack stack(
            "services:\n"
            "  a: {command: <a flood=200000 say=now_listening_on_80>, ready: {log: 'listening on \\d+$'}}\n"
            "  b: {command: <b notify=READY=1>, ready: {notify: true}}\n");
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        QCOMPARE(stack.service("a")["state"].toString(), "running");
        QCOMPARE(stack.service("b")["state"].toString(), "running");
    }

    void aServiceThatIsNotReadyInTimeIsStoppedAndBlocksItsDependents() {
        ScratchStack stack("services:\n"
                           "  db: {command: <db>, ready: {log: never, timeout: 200ms}}\n"
                           "  api: {command: <api>, depends_on: [db]}\n"
                           "  web: {command: <web>, depends_on: [api]}\n");
        const CliResult up = stack.run({"up", "--detach"});
        QCOMPARE(up.status, 1);
        QVERIFY2(up.error.contains("db: was not ready within 200ms"), up.error);
        QCOMPARE(stack.service("db")["state"].toString(), "failed");
        QCOMPARE(stack.service("api")["detail"].toString(), "not started, because its dependency db failed");
        QCOMPARE(stack.service("web")["state"].toString(), "blocked");
        QVERIFY(!stack.events().contains("api up"));
    }

    void dependentsOfATaskWaitForItsSuccess() {
        ScratchStack stack("services:\n"
                           "  good: {command: <good run=100>, task: true}\n"
                           "  bad: {command: <bad run=1 status=2>, task: true}\n"
                           "  web: {command: <web>, depends_on: [good]}\n"
                           "  never: {command: <never>, depends_on: [bad]}\n");
        QVERIFY(stack.up({"web"}));
        QVERIFY(comesBefore(stack.events(), "good done", "web up"));
        QCOMPARE(stack.service("good")["state"].toString(), "finished");
        QVERIFY(stack.reaches("never", "blocked"));
        QVERIFY(eventually([&] { return stack.read("up.out").contains("because its dependency bad failed"); }));
    }

    void aPendingStartIsCancelledAtOnce() {
        ScratchStack stack;
        QVERIFY(startBehind(stack, "{command: <check stubborn>, timeout: 1h}"));
        QVERIFY(stack.sees("check up"));
        QCOMPARE(stack.run({"stop", "web"}).status, 0);
        QCOMPARE(stack.service("web")["state"].toString(), "stopped");
        QCOMPARE(stack.run({"down"}).status, 0);
        QVERIFY(stack.becomesEmpty());
        QVERIFY(!stack.events().contains("web up"));
    }

    void aCrashLoopBacksOffAndIsGivenUp() {
        ScratchStack stack(
            "services:\n"
            "  loop: {command: <loop run=1 status=3>, restart: {when: on-failure, delay: 10ms, limit: 3}}\n"
            "  once: {command: <once run=1>, restart: on-failure}\n"
            "  rest: {command: <rest>}\n");
        QVERIFY(stack.up());
        QVERIFY(stack.reaches("loop", "failed") && stack.reaches("once", "finished"));
        QCOMPARE(stack.events().count("loop up"), 4);
        QCOMPARE(stack.events().count("once up"), 1);
        QCOMPARE(stack.service("loop")["restarts"].toInt(), 3);
        QVERIFY(stack.service("loop")["gave_up"].toBool());
        QVERIFY(eventually([&] { return stack.read("up.out").contains("exited with status 3; restarting in 40ms"); }));
        stack.run({"start", "loop"});
        QVERIFY(stack.sees("loop up", 8));
    }

    void aServiceThatStopsAnsweringIsRestarted() {
        QTcpServer server;
        QVERIFY(server.listen(QHostAddress::LocalHost));
        int status = 200;
        int requests = 0;
        answerWith(server, status, requests);
        ScratchStack stack(QString("services: {web: {command: <web>, ready: {external: true}, "
                                   "health: {http: 'http://127.0.0.1:%1/', interval: 20ms, timeout: 1m, failures: 2}}}")
                               .arg(server.serverPort()));
        QVERIFY(stack.up({"web"}));
        QVERIFY(eventually([&] { return requests >= 4; }));
        QCOMPARE(stack.events(), QStringList{"web up"});
        status = 500;
        QVERIFY(stack.sees("web done"));
        status = 200;
        QVERIFY(stack.sees("web up", 2));
        QVERIFY(eventually([&] { return stack.read("up.out").contains("health check (HTTP status 500)"); }));
    }

    void aMissingProgramIsNamedWithThePathThatWasSearched() {
        ScratchStack stack("services: {web: {command: [no-such-program], env: {PATH: /nowhere/bin}}}");
        const CliResult up = stack.run({"up"});
        QCOMPARE(up.status, 1);
        QVERIFY2(up.error.contains("'no-such-program' in PATH /nowhere/bin"), up.error);
    }

    void onlyTheNamedServicesAndTheirNeedsStart() {
        ScratchStack stack("services:\n"
                           "  db: {command: <db>, autostart: false}\n"
                           "  web: {command: <web>, depends_on: [db], replicas: 2}\n"
                           "  other: {command: <other>}\n"
                           "  manual: {command: <manual>, autostart: false}\n");
        QCOMPARE(stack.run({"up", "--detach", "web"}).status, 0);
        for (const char *name : {"db", "web.1", "web.2"})
            QCOMPARE(stack.service(name)["state"].toString(), "running");
        QCOMPARE(stack.service("other")["state"].toString(), "stopped");
        QCOMPARE(stack.run({"start"}).status, 0);
        QCOMPARE(stack.service("other")["state"].toString(), "running");
        QCOMPARE(stack.service("manual")["state"].toString(), "stopped");
    }
};

LASTCALL_TEST(ServicesTest, "services")

} // namespace lastcall::test

#include "services_test.moc"
