#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QTest>

namespace lastcall::test {

/// The kill command here is a worker named `axe`, which records each time that it runs.
class KillCommandTest : public QObject {
    Q_OBJECT

    static QString stubborn(const QString &axeOptions, const QString &timeout) {
        return "services: {box: {command: <box stubborn>, stop: {kill_command: <axe " + axeOptions +
               ">, timeout: " + timeout + "}}}\n";
    }

private slots:
    void itDoesNotRunAfterAGracefulStop() {
        ScratchStack stack("services: {box: {command: <box>, stop: {kill_command: <axe run=1>, timeout: 2m}}}");
        QVERIFY(stack.up({"box"}));
        QCOMPARE(stack.run({"restart", "box"}).status, 0);
        QVERIFY(stack.sees("box up", 2));
        QCOMPARE(stack.run({"down"}).status, 0);
        QVERIFY(!stack.events().contains("axe up"));
    }

    void itRunsOnceWhereverTheServiceIsKilled_data() {
        QTest::addColumn<QString>("timeout");
        QTest::addColumn<QString>("more");
        QTest::addColumn<QStringList>("verb");
        QTest::newRow("stop's timeout") << "100ms"
                                        << "" << QStringList{"stop", "box"};
        QTest::newRow("kill") << "2m"
                              << "" << QStringList{"stop", "--force", "box"};
        QTest::newRow("shutdown's timeout") << "100ms"
                                            << "" << QStringList{"down"};
        QTest::newRow("deadline") << "2m"
                                  << "shutdown_timeout: 10s" << QStringList{"down"};
        QTest::newRow("force") << "2m"
                               << "" << QStringList{"down", "--force"};
    }

    void itRunsOnceWhereverTheServiceIsKilled() {
        QFETCH(QString, timeout);
        QFETCH(QString, more);
        QFETCH(QStringList, verb);
        ScratchStack stack(stubborn("run=1 say=chopped", timeout) + more);
        QVERIFY(stack.up({"box"}));
        stack.run(verb);
        QVERIFY2(stack.events().contains("axe done"), stack.read("up.out"));
        stack.run({"down"});
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events().count("axe up"), 1);
        QVERIFY(stack.run({"logs", "box"}).out.contains("chopped"));
        QVERIFY(!stack.step("box")["detail"].toString().contains("kill command"));
    }

    void laterStepsWaitForItAndForceDoesNotCutItShort() {
        ScratchStack stack(stubborn("until=go", "100ms") + "hooks: {sweep: {command: <sweep run=1>, stage: cleanup}}\n"
                                                           "shutdown_timeout: 5m");
        QVERIFY(stack.up({"box"}));
        QProcess &down = stack.launch({"down"}, "down.out");
        QVERIFY(stack.sees("axe up"));
        QVERIFY(eventually([&] { return !os::isAlive(os::identify(stack.pidOf("box up"))); }));
        QVERIFY(!stack.events().contains("sweep up"));
        stack.launch({"down", "--force"}, "force.out");
        QVERIFY(eventually([&] { return stack.run({"status", "--json"}).out.contains("was forced"); }));
        stack.write("go");
        ScratchStack::exitStatusOf(down);
        QCOMPARE(stack.events({"up", "done"}), QStringList({"box up", "axe up", "axe done"}));
    }

    void itsFailureIsReported() {
        ScratchStack stack(stubborn("run=1 status=3 say=no_such_container", "100ms"));
        QVERIFY(stack.up({"box"}));
        stack.run({"down"});
        QVERIFY(stack.step("box")["detail"].toString().endsWith("its kill command exited with status 3"));
        QCOMPARE(stack.step("box")["status"].toString(), "no such container");
        QVERIFY(stack.becomesEmpty());
        QVERIFY(stack.read("up.out").contains("something of box may still be running"));
    }

    void soIsItsFailureAtAStop() {
        ScratchStack stack(stubborn("run=1 status=3", "100ms"));
        QVERIFY(stack.up({"box"}));
        QVERIFY(stack.run({"stop", "--force", "box"}).out.contains("its kill command exited with status 3"));
    }

    void oneThatHangsIsKilledByTheDeadline() {
        ScratchStack stack(stubborn("stubborn", "100ms") + "shutdown_timeout: 3s");
        QVERIFY(stack.up({"box"}));
        stack.run({"down"});
        QVERIFY(stack.step("box")["detail"].toString().endsWith("its kill command ran out of time"));
        QVERIFY(stack.becomesEmpty());
    }

    void itRunsWhenSomeoneElseKillsTheMainProcess() {
        ScratchStack stack("services: {box: {command: <box>, restart: always, stop: {kill_command: <axe run=1>}}}");
        QVERIFY(stack.up({"box"}));
        // On Windows a process that is killed has an exit status like any other, but it dies with its keeper.
        killOutright(os::identify(stack.service("box")["keeper_pid"].toInteger()));
        killOutright(os::identify(stack.pidOf("box up")));
        QVERIFY(stack.sees("box up", 2));
        QCOMPARE(stack.events(), QStringList({"box up", "axe up", "axe done", "box up"}));
    }

    void itEndsADaemonElsewhereWhoseStopCommandHangs() {
        ScratchStack stack("services: {box: {command: <box run=1>, daemon: true,\n"
                           "  stop: {command: <ask stubborn>, kill_command: <axe run=1>, timeout: 200ms}}}");
        QVERIFY(stack.up({"box"}));
        QVERIFY(eventually([&] { return stack.service("box")["pid"].toInteger() == 0; }));
        stack.run({"down"});
        QCOMPARE(stack.events().count("axe done"), 1);
        QCOMPARE(stack.outcome("box"), "timed_out");
    }
};

LASTCALL_TEST(KillCommandTest, "kill_command")

} // namespace lastcall::test

#include "kill_command_test.moc"
