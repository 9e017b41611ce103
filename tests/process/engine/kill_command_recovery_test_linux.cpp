#include "tests/process/engine/lost_processes_linux.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QFile>
#include <QTest>

namespace lastcall::test {

/// The kill command here is a worker named `axe`, which records each time that it runs.
class KillCommandRecoveryTest : public QObject {
    Q_OBJECT

    static void loseEngineForGood(ScratchStack &stack) {
        const QStringList tables = QString(stack.run("find", {stack.home(), "-name", "keepers-*", "-type", "f"}).out)
                                       .split('\n', Qt::SkipEmptyParts);
        QCOMPARE(tables.size(), 1);
        QVERIFY(QFile::remove(tables.front()));
        stack.engine().kill();
    }

private slots:
    void anEngineThatTakesOverRunsItAtTheTimeout() {
        // The worker needs time to record the signal, on a loaded machine too.
        ScratchStack stack(
            "services: {box: {command: <box stubborn>, stop: {kill_command: <axe run=1>, timeout: 3s}}}");
        QVERIFY(stack.up({"box"}));
        stack.engine().kill();
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events(), QStringList({"box up", "box signal", "axe up", "axe done"}));
        QCOMPARE(stack.outcome("box"), "timed_out");
        QCOMPARE(stack.detailOf("axe up"), "engine-died");
    }

    void oneThatIsUnderWayIsTakenOverAndNotRunAgain() {
        ScratchStack stack("services: {box: {command: <box stubborn>,\n"
                           "  stop: {kill_command: <axe until=go status=4>, timeout: 100ms}}}\nshutdown_timeout: 5m");
        QVERIFY(stack.up({"box"}));
        stack.launch({"down"}, "down.out");
        QVERIFY(stack.sees("axe up"));
        stack.engine().kill();
        QVERIFY(eventually([&] { return stack.run({"status", "--json"}).out.contains("another took over"); }));
        stack.write("go");
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events().count("axe up"), 1);
        QVERIFY(stack.step("box")["detail"].toString().endsWith("its kill command exited with status 4"));
    }

    void recoveryRunsItForAServiceThatDiedWithLastcall() {
        ScratchStack stack("services: {box: {command: <box>, stop: {kill_command: <axe run=1>}}}");
        QVERIFY(stack.up({"box"}));
        const os::ProcessId box = os::identify(stack.pidOf("box up"));
        killAllOfOurs(stack);
        killOutright(box);
        QVERIFY(eventually([&] { return !os::isAlive(box); }));
        QCOMPARE(stack.run({"recover"}).status, 0);
        QCOMPARE(stack.events(), QStringList({"box up", "axe up", "axe done"}));
        QCOMPARE(stack.step("box")["detail"].toString(), "its processes had died, so its kill command was run");
    }

    void itRunsWhenTheMainProcessIsKilledAfterAnotherKeeperHasAdoptedIt() {
        ScratchStack stack("services: {box: {command: <box>, restart: always, stop: {kill_command: <axe run=1>}}}");
        QVERIFY(stack.up({"box"}));
        killKeeperOf(stack, "box");
        killOutright(os::identify(stack.pidOf("box up")));
        QVERIFY(stack.sees("box up", 2));
        QCOMPARE(stack.events(), QStringList({"box up", "axe up", "axe done", "box up"}));

        killKeeperOf(stack, "box");
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events().count("axe up"), 1);
    }

    void aStopCommandThatSucceedsMakesUpForIt() {
        ScratchStack stack(
            "services: {box: {command: <box>, stop: {command: <ask run=1>, kill_command: <axe run=1>}}}");
        QVERIFY(stack.up({"box"}));
        const os::ProcessId box = os::identify(stack.pidOf("box up"));
        killAllOfOurs(stack);
        killOutright(box);
        QVERIFY(eventually([&] { return !os::isAlive(box); }));
        QCOMPARE(stack.run({"recover"}).status, 0);
        QCOMPARE(stack.events(), QStringList({"box up", "ask up", "ask done"}));
    }

    void itRunsWhenWhatTheMainProcessLeftIsKilled() {
        ScratchStack stack("services: {box: {command: <box until=go detach=stubborn>,\n"
                           "  stop: {kill_command: <axe run=1>, timeout: 100ms}}, rest: {command: <rest>}}");
        QVERIFY(stack.up({"box", "box.detached"}));
        stack.write("go");
        QVERIFY(stack.reaches("box", "finished"));
        QCOMPARE(stack.events().count("axe done"), 1);
    }

    void aKeeperWithNoEngineRunsItItself_data() {
        QTest::addColumn<QString>("terminal");
        QTest::addColumn<bool>("adopted");
        QTest::newRow("pipes") << "false" << false;
        QTest::newRow("terminal") << "true" << false;
        QTest::newRow("adopted") << "false" << true;
    }

    void aKeeperWithNoEngineRunsItItself() {
        QFETCH(QString, terminal);
        QFETCH(bool, adopted);
        ScratchStack stack("services: {box: {command: <box stubborn>, env: {NAME: mail}, terminal: " + terminal +
                           ",\n  stop: {kill_command: 'echo $NAME $LASTCALL_PID; exit 3', timeout: 100ms}}}");
        QVERIFY(stack.up({"box"}));
        if (adopted)
            killKeeperOf(stack, "box");
        loseEngineForGood(stack);
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.run({"logs", "box"}).out, "mail " + QByteArray::number(stack.pidOf("box up")) +
                                                     "\nlastcall: the kill command exited with status 3\n");
    }
};

LASTCALL_TEST(KillCommandRecoveryTest, "kill_command_recovery")

} // namespace lastcall::test

#include "kill_command_recovery_test_linux.moc"
