#include "core/os/other_process.h"
#include "core/ports/ledger.h"
#include "tests/support/test_ports.h"

#include <QTest>

namespace lastcall::test {

class AutomaticTest : public QObject {
    Q_OBJECT

    /// The hook `tell` prints the port of db.
    static QString project(const QString &more = {}) {
        return "env: {DB: '${db.PORT}'}\n"
               "hooks:\n  tell: echo db was at ${db.PORT}\n"
               "services:\n  db: {command: " +
               serverCommand({"127.0.0.1", "${PORT}"}) +
               ", ports: {PORT: auto}, ready: {tcp: '${PORT}'}, url: 'http://localhost:${PORT}/'}\n" + more;
    }

    static int portOf(ScratchStack &stack, const QString &service = "db") {
        return stack.service(service)["ports"].toArray().at(0)["port"].toInt();
    }

    /// `run` passes the stack's variables to a second `lastcall`, which prints one.
    static int portThatRunSees(ScratchStack &stack) {
        stack.write("other/lastcall.yaml", "env: {SEEN: '${DB}'}\nservices: {a: b}\n");
        const CliResult run = stack.run({"run", "--", productProgram("lastcall"), "check", "--json", "-f", "other"});
        return run.json()["env"].toObject()["SEEN"].toString().toInt();
    }

private slots:
    void aPortStaysWhileItIsFreeAndMovesWhenItIsNot() {
        ScratchStack stack(project());
        const int first = portThatRunSees(stack);
        QVERIFY(first > 0);
        for (int start = 0; start < 2; ++start) {
            QCOMPARE(stack.run({"up", "--detach"}).status, 0);
            QCOMPARE(portOf(stack), first);
            QCOMPARE(portThatRunSees(stack), first);
            QCOMPARE(stack.service("db")["url"].toString(), QString("http://localhost:%1/").arg(first));
            QCOMPARE(stack.run({"down"}).status, 0);
        }
        QVERIFY(stack.run({"logs", "tell"}).text().contains(QString("db was at %1").arg(first)));

        QTcpServer stranger;
        QVERIFY(stranger.listen(QHostAddress::LocalHost, static_cast<quint16>(first)));
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        const int second = portOf(stack);
        QVERIFY(second > 0 && second != first);
        QCOMPARE(portThatRunSees(stack), second);
        QCOMPARE(stack.run({"down"}).status, 0);
        stranger.close();
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        QCOMPARE(portOf(stack), second);
    }

    void aPortSurvivesAReloadALostLedgerAndATakeOver() {
        ScratchStack stack(project());
        QVERIFY(stack.up());
        const int port = portOf(stack);
        const QJsonValue pid = stack.service("db")["pid"];
        stack.shareHomeWithThisProcess();
        QVERIFY(QFile::remove(store::stateRoot() + "/ports.json"));
        QCOMPARE(portThatRunSees(stack), port);
        QVERIFY(!stack.run({"status"}).text().contains("reload"));

        stack.setFile(project("  web: {command: " + serverCommand({"127.0.0.1", "${PORT}"}) +
                              ", replicas: 2, ports: {PORT: auto}, ready: {tcp: '${PORT}'}}\n"));
        QCOMPARE(stack.run({"reload"}).status, 0);
        QCOMPARE(stack.service("db")["pid"], pid);
        QCOMPARE((QSet{0, portOf(stack), portOf(stack, "web.1"), portOf(stack, "web.2")}).size(), 4);

        QVERIFY(os::killProcess(os::identify(stack.engine().processId())));
        QVERIFY(eventually([&] { return stack.outcome("tell") == "done"; }));
        QVERIFY(stack.run({"logs", "tell"}).text().contains(QString("db was at %1").arg(port)));
    }

    void onlyAReloadMovesThePortOfAStackThatRuns() {
        ScratchStack stack(project());
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        const int port = portOf(stack);
        QCOMPARE(stack.run({"stop", "db"}).status, 0);
        QTcpServer stranger;
        QVERIFY(stranger.listen(QHostAddress::LocalHost, static_cast<quint16>(port)));
        const CliResult start = stack.run({"start", "db"});
        QCOMPARE(start.status, 1);
        QVERIFY2(start.error.contains("`lastcall reload` chooses another port"), start.error);
        QCOMPARE(stack.run({"reload"}).status, 0);
        QVERIFY(stack.reaches("db", "running"));
        QVERIFY(portOf(stack) != port);
        QCOMPARE(portThatRunSees(stack), portOf(stack));
    }

    void aNumberThatAStoppedStackHasIsNotGivenToAnother() {
        const ScratchStack stack(project());
        stack.shareHomeWithThisProcess();
        const store::StackPaths mine(stack.path("mine.yaml"));
        const config::PortRequest request{.names = {"db.PORT"}};
        const config::PortNumbers wanted = ports::choosePorts(mine, request, ports::LedgerUse::Read);
        QCOMPARE(ports::choosePorts(store::StackPaths(stack.file()), request, ports::LedgerUse::Renew, wanted), wanted);
        QVERIFY(ports::choosePorts(mine, request, ports::LedgerUse::Keep) != wanted);
    }

    void aDamagedLedgerIsWrittenAnew() {
        ScratchStack stack(project());
        stack.shareHomeWithThisProcess();
        const QString ledger = store::stateRoot() + "/ports.json";
        QVERIFY(!store::makePrivateFolder(store::stateRoot()));
        stack.write(ledger, "{\"stacks\": [");
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        QVERIFY(stack.read(ledger).contains(QByteArray::number(portOf(stack))));
    }

    void aBadPortExitsWithItsFileAndLine() {
        ScratchStack stack("services:\n  db: <db>\n  web: {command: <web>, env: {DB: '${db.PORT}'}}\n");
        const CliResult up = stack.run({"up"});
        QCOMPARE(up.status, 2);
        QVERIFY2(up.error.contains("lastcall.yaml:3: cannot read ${db.PORT}"), up.error);
    }
};

LASTCALL_TEST(AutomaticTest, "automatic")

} // namespace lastcall::test

#include "automatic_test.moc"
