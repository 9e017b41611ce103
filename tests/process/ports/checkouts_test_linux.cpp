#include "core/os/listeners_linux.h"
#include "tests/support/test_ports.h"

#include <QRegularExpression>
#include <QStandardPaths>
#include <QTest>

namespace lastcall::test {

class CheckoutsTest : public QObject {
    Q_OBJECT

    /// Redis and a web server, and a task that copies the checkout's name from the second into the first.
    static QString shop(const QString &address, const QString &dbPort) {
        const QString host = address.contains(':') ? '[' + address + ']' : address;
        return "env: {ADDRESS: '" + address + "', DB: '${db.PORT}', SITE: 'http://" + host +
               ":${web.PORT}'}\n"
               "services:\n"
               "  db:\n"
               "    command: redis-server --bind $ADDRESS --port $PORT --save ''\n"
               "    ports: {PORT: " +
               dbPort +
               "}\n"
               "    ready: {tcp: '${PORT}'}\n"
               "  web:\n"
               "    command: python3 -m http.server -b $ADDRESS $PORT\n"
               "    ports: {PORT: auto}\n"
               "    ready: {tcp: '${PORT}'}\n"
               "  seed:\n"
               "    command: python3 fetch.py | redis-cli -h $ADDRESS -p ${db.PORT} -x rpush names\n"
               "    task: true\n"
               "    depends_on: [db, web]\n";
    }

    /// Starts both at the same moment, and gives the exit statuses of their `up --detach`.
    static QList<int> startBoth(ScratchStack &stack, const QString &yaml) {
        for (const char *name : {"one", "two"}) {
            stack.useFolder(name);
            stack.setFile(yaml);
            stack.write("name", name);
            stack.write("fetch.py", "import os, urllib.request as r\n"
                                    "direct = r.build_opener(r.ProxyHandler({}))\n"
                                    "print(direct.open(os.environ['SITE'] + '/name').read().decode(), end='')\n");
        }
        QProcess &two = stack.launch({"up", "--detach"});
        stack.useFolder("one");
        QProcess &one = stack.launch({"up", "--detach"});
        return {ScratchStack::exitStatusOf(one), ScratchStack::exitStatusOf(two)};
    }

    static QByteArray namesInRedis(ScratchStack &stack) {
        return stack.run({"run", "--", "sh", "-c", "redis-cli -h $ADDRESS -p $DB lrange names 0 -1"}).out.trimmed();
    }

    static void addFamilies() {
        QTest::addColumn<QString>("address");
        QTest::newRow("IPv4") << "127.0.0.1";
        if (hasIpv6())
            QTest::newRow("IPv6") << "::1";
    }

    /// A stand-in for a container client, which only waits, and one for the engine's proxy, which is outside every
    /// tree.
    static bool publish(ScratchStack &stack, const QString &proxy, const QString &port) {
        stack.writeProgram("docker", "#!/bin/sh\nexec sleep 600\n");
        QFile::link(testProgram("test-server"), stack.path(proxy));
        stack.spawn(stack.path(proxy), {"127.0.0.1", port}, "proxy.out");
        return serverListens(stack, port);
    }

    static QString containerStack(const QString &verb, const QString &port) {
        return "services:\n  db: {command: ./docker " + verb + ", ready: {tcp: " + port +
               "}, stop: {kill_command: 'true'}}\n";
    }

private slots:
    void initTestCase() {
        for (const char *program : {"redis-server", "redis-cli", "python3"})
            QVERIFY2(!QStandardPaths::findExecutable(program).isEmpty(), program);
    }

    void eachCheckoutReachesItsOwnServers_data() { addFamilies(); }
    void eachCheckoutReachesItsOwnServers() {
        QFETCH(QString, address);
        ScratchStack stack;
        QCOMPARE(startBoth(stack, shop(address, "auto")), (QList{0, 0}));
        for (const char *name : {"one", "two"}) {
            stack.useFolder(name);
            QCOMPARE(namesInRedis(stack), name);
            const QJsonObject db = stack.service("db")["ports"].toArray().at(0).toObject();
            QCOMPARE(db["address"].toString(), address);
            QVERIFY(!db.contains("url"));
            const QJsonObject web = stack.service("web")["ports"].toArray().at(0).toObject();
            QCOMPARE(web["url"].toString(), QString("http://localhost:%1").arg(web["port"].toInt()));
            QVERIFY(!stack.run({"logs", "db"}).out.contains("SECURITY ATTACK"));
        }
    }

    void ofTwoWithOneFixedPortExactlyOneGetsIt_data() { addFamilies(); }
    void ofTwoWithOneFixedPortExactlyOneGetsIt() {
        QFETCH(QString, address);
        ScratchStack stack;
        const QList<int> statuses = startBoth(stack, shop(address, freePort()));
        QCOMPARE(statuses.count(0), 1);
        const char *winner = statuses.first() == 0 ? "one" : "two";
        stack.useFolder(statuses.first() == 0 ? "two" : "one");
        QCOMPARE(stack.service("seed")["state"].toString(), "blocked");
        QCOMPARE(stack.service("db")["reason"].toObject()["holder"].toObject()["stack"].toString(), winner);
        QCOMPARE(namesInRedis(stack), winner);
    }

    void aRedisThatDiesOfAnotherCheckoutsNamesIt_data() { addFamilies(); }
    void aRedisThatDiesOfAnotherCheckoutsNamesIt() {
        QFETCH(QString, address);
        const QString yaml = "services:\n  db: {command: redis-server --bind " + address + " --port " + freePort() +
                             ", ready: {log: Ready to accept}}\n";
        ScratchStack stack(yaml);
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        stack.useFolder("two");
        stack.setFile(yaml);
        const CliResult up = stack.run({"up", "--detach"});
        QCOMPARE(up.status, 1);
        QVERIFY2(up.text().contains(
                     QRegularExpression(R"(held by redis-server \(pid \d+\), the service db of the stack project)")),
                 up.error);
    }

    void aContainersPortIsNoConflictForItsClient() {
        const QString port = freePort();
        ScratchStack stack(containerStack("compose up", port));
        QVERIFY(publish(stack, "docker-proxy", port));
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);

        // It is one for the client of another checkout.
        stack.useFolder("two");
        stack.setFile(containerStack("compose up", port));
        QCOMPARE(stack.run({"up", "--detach"}).status, 1);
        QCOMPARE(stack.service("db")["reason"].toObject()["holder"].toObject()["stack"].toString(), "project");
    }

    void aNewContainerIsReadyByAPortThatComesAfterItsLaunch() {
        const QString port = freePort();
        ScratchStack stack(containerStack("run redis", port));
        QVERIFY(publish(stack, "other-proxy", freePort()));
        stack.launch({"up"});
        QVERIFY(stack.reaches("db", "starting"));
        QVERIFY(publish(stack, "docker-proxy", port));
        QVERIFY(stack.reaches("db", "running"));
    }

    void aPortThatCannotBeItsContainersIsAConflict_data() {
        QTest::addColumn<QString>("verb");
        QTest::addColumn<QString>("holder");
        QTest::newRow("a new container") << "run redis"
                                         << "docker-proxy";
        QTest::newRow("a plain server") << "compose up"
                                        << "redis-server";
    }
    void aPortThatCannotBeItsContainersIsAConflict() {
        QFETCH(QString, verb);
        QFETCH(QString, holder);
        const QString port = freePort();
        ScratchStack stack(containerStack(verb, port));
        QVERIFY(publish(stack, holder, port));
        const CliResult up = stack.run({"up", "--detach"});
        QVERIFY2(up.text().contains("held by " + holder), up.error);
    }

    void procGivesWhatTheKernelsQueryGives_data() { addFamilies(); }
    void procGivesWhatTheKernelsQueryGives() {
        QFETCH(QString, address);
        QTcpServer server;
        QVERIFY(server.listen(QHostAddress(address)));
        const auto isInFamily = [&](const os::Listener &listener) { return listener.ipv6 == address.contains(':'); };
        const std::vector<os::Listener> asked = os::listListeners(server.serverPort());
        std::vector<os::Listener> read = os::listenersInProc(server.serverPort());
        os::findHolders(read, {os::ownPid()});
        const auto one = std::ranges::find_if(asked, isInFamily);
        const auto other = std::ranges::find_if(read, isInFamily);
        QVERIFY(one != asked.end() && other != read.end());
        QCOMPARE(other->id, one->id);
        QCOMPARE(other->address, one->address);
        QCOMPARE(other->pid, os::ownPid());
    }
};

LASTCALL_TEST(CheckoutsTest, "checkouts")

} // namespace lastcall::test

#include "checkouts_test_linux.moc"
