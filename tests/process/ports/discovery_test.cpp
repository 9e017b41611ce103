#include "tests/support/test_ports.h"

#include <QTest>

namespace lastcall::test {

class DiscoveryTest : public QObject {
    Q_OBJECT

    static QJsonArray portsOf(ScratchStack &stack, const QString &service) {
        return stack.service(service)["ports"].toArray();
    }

private slots:
    void eachServiceHasWhatItsTreeListensOnAndNobodyIsAsked() {
        const QString port = freePort();
        ScratchStack stack;
        // The shell stays, so the server is a grandchild of the keeper.
        stack.setFile("services:\n  quiet: <quiet>\n  db: '\"" + testProgram("test-server") + "\" 127.0.0.1 " + port +
                      " after=go && exit'\n");
        QVERIFY(stack.up({"quiet"}));
        QCOMPARE(stack.service("db")["ports"], QJsonArray());
        QVERIFY(!stack.run({"status"}).out.contains("PORTS"));
        stack.write("go");
        QVERIFY(serverListens(stack, port));
        const QString strangers = freePort();
        startStranger(stack, "127.0.0.1", strangers);
        QVERIFY(serverListens(stack, strangers));

        QCOMPARE(portsOf(stack, "db"), (QJsonArray{QJsonObject{{"port", port.toInt()}, {"address", "127.0.0.1"}}}));
        QCOMPARE(portsOf(stack, "quiet"), QJsonArray());
        const QString table = stack.run({"status"}).text();
        QVERIFY2(table.contains("PORTS") && table.contains(port) && !table.contains("http"), qPrintable(table));
        QCOMPARE(stack.read(port + ".heard"), "");

        QCOMPARE(stack.run({"stop", "db"}).status, 0);
        QCOMPARE(portsOf(stack, "db"), QJsonArray());
    }

    void aServerThatNamesItsAddressBecomesALink() {
        const QString port = freePort();
        ScratchStack stack("services:\n  web: " +
                           serverCommand({"127.0.0.1", port, "say=Local: https://localhost:" + port + '/'}) + '\n');
        QVERIFY(stack.up());
        const QString link = "https://localhost:" + port;
        QVERIFY(eventually([&] { return portsOf(stack, "web").at(0)["url"] == link; }));
        QVERIFY(stack.run({"status"}).text().contains(link));
        QCOMPARE(stack.read(port + ".heard"), "");

        QVERIFY(QFile::remove(stack.path(port + ".listening")));
        QCOMPARE(stack.run({"restart", "web"}).status, 0);
        QVERIFY(serverListens(stack, port));
        QVERIFY(eventually([&] { return portsOf(stack, "web").at(0)["url"] == link; }));
    }

    void soDoesOneWithAnHttpProbe() {
        const QString port = freePort();
        ScratchStack stack("services:\n  web: {command: " + serverCommand({"127.0.0.1", port}) +
                           ", ready: {http: 'http://127.0.0.1:" + port + "/up'}}\n");
        QVERIFY(stack.up());
        QCOMPARE(portsOf(stack, "web").at(0)["url"].toString(), "http://localhost:" + port);
    }
};

LASTCALL_TEST(DiscoveryTest, "discovery")

} // namespace lastcall::test

#include "discovery_test.moc"
