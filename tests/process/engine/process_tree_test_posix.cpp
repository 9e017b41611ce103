#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QTest>

#include <csignal>

namespace lastcall::test {

class ProcessTreeTest : public QObject {
    Q_OBJECT

    /// Every test runs both ways: with a subreaper, and with the tracking that takes its place on macOS.
    static bool start(ScratchStack &stack, const QStringList &workers) {
        QFETCH_GLOBAL(const bool, tracked);
        if (tracked)
            stack.environment().insert("LASTCALL_NO_SUBREAPER", "1");
        return stack.up(workers);
    }

private slots:
    void initTestCase_data() {
        QTest::addColumn<bool>("tracked");
        QTest::newRow("subreaper") << false;
        QTest::newRow("tracked") << true;
    }

    void theChildOfAShellIsSignalledAndWaitedFor() {
        ScratchStack stack("services: {web: {command: '<<web linger=300>> >/dev/null; true'}}");
        QVERIFY(start(stack, {"web"}));
        QCOMPARE(stack.run({"stop", "web"}).status, 0);
        QCOMPARE(stack.events(), QStringList({"web up", "web signal", "web done"}));
    }

    void whatAShellStartsAfterItsSignalIsSignalledOnlyIfTheShellDiesOfIt_data() {
        QTest::addColumn<QString>("form");
        QTest::addColumn<QString>("ending");
        QTest::addColumn<QStringList>("events");
        const QString dies = "trap - TERM; kill $$";
        const QStringList signalled{"late up", "late signal", "late done"};
        QTest::newRow("dies") << "%1" << dies << signalled;
        QTest::newRow("dies, in a list") << "[sh, -c, %1]" << dies << signalled;
        QTest::newRow("exits") << "%1" << QString("exit 0") << QStringList{"late up", "late done"};
    }

    void whatAShellStartsAfterItsSignalIsSignalledOnlyIfTheShellDiesOfIt() {
        QFETCH(const QString, form);
        QFETCH(const QString, ending);
        const QString command = form.arg("'. ./script; <<first>>; <<late until=end>> & rest'");
        ScratchStack stack("services: {web: {command: " + command + "}}");
        stack.write("script",
                    "trap : TERM\nrest() {\nuntil [ -e go ]; do sleep 0.05; done\n" + ending.toUtf8() + "\n}");
        QVERIFY(start(stack, {"first"}));
        QProcess &down = stack.launch({"down"}, "down.out");
        QVERIFY(stack.sees("late up"));
        stack.write("go");
        if (ending.startsWith("exit")) {
            QTest::qWait(500); // Well past the group's head start.
            stack.write("end");
        }
        QCOMPARE(ScratchStack::exitStatusOf(down), 0);
        QTEST(stack.events().mid(3), "events");
    }

    void aStubbornChildIsKilledThoughItsLeaderHasGone() {
        ScratchStack stack("services: {web: {command: '<<web stubborn>>; true', stop: {timeout: 1s}}}");
        QVERIFY(start(stack, {"web"}));
        QCOMPARE(stack.run({"down"}).status, 1);
        QVERIFY(stack.step("web")["forced"].toBool());
        QVERIFY(stack.processes().empty());
    }

    void processesThatLeftTheGroupAreStoppedToo_data() {
        QTest::addColumn<bool>("crashes");
        QTest::newRow("stop") << false;
        QTest::newRow("crash") << true;
    }

    void processesThatLeftTheGroupAreStoppedToo() {
        QFETCH(const bool, crashes);
        ScratchStack stack("services:\n"
                           "  web: {command: 'setsid <<near>> & (setsid <<far>> &); exec <<web>>'}\n"
                           "  other: {command: <other>}\n");
        QVERIFY(start(stack, {"web", "near", "far", "other"}));
        if (crashes)
            ::kill(static_cast<pid_t>(stack.pidOf("web up")), SIGKILL);
        else
            QCOMPARE(stack.run({"stop", "web"}).status, 0);
        QVERIFY(stack.reaches("web", crashes ? "failed" : "stopped"));
        QVERIFY(stack.events().contains("near done") && stack.events().contains("far done"));
        QVERIFY(!stack.events().contains("other signal"));
        QCOMPARE(stack.events({"again"}), QStringList());
    }

    void aSuspendedServiceStillFinishes() {
        ScratchStack stack("services: {web: {command: <web>}}");
        QVERIFY(start(stack, {"web"}));
        ::kill(static_cast<pid_t>(stack.pidOf("web up")), SIGSTOP);
        QCOMPARE(stack.run({"down"}).status, 0);
        QVERIFY(stack.events().contains("web done"));
    }

    void theChosenSignalGoesToTheMainProcessAloneAndThenToTheRest() {
        ScratchStack stack(
            "services: {web: {command: '<<child>> & exec <<web linger=200>>', stop: {signal: usr1, target: main}}}");
        QVERIFY(start(stack, {"web", "child"}));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events().mid(2), QStringList({"web signal", "web done", "child signal", "child done"}));
        QCOMPARE(stack.detailOf("web signal"), "USR1");
    }

    void everyKindOfStopCommandEndsInTimeAndCleanupRunsOnce() {
        ScratchStack stack("services:\n"
                           "  works: {command: <works until=quit>, stop: {command: 'echo $LASTCALL_PID >quit'}}\n"
                           "  fails: {command: <fails>, stop: {command: exit 3}}\n"
                           "  hangs: {command: <hangs>, stop: {command: sleep 1000, timeout: 300ms}}\n"
                           "  idle: {command: <idle>, stop: {command: 'true', timeout: 300ms}}\n"
                           "hooks: {sweep: {command: <sweep run=1>, stage: cleanup}}\n");
        QVERIFY(start(stack, {"works", "fails", "hangs", "idle"}));
        QCOMPARE(stack.run({"down"}).status, 1);
        QCOMPARE(stack.outcome("works"), "done");
        QCOMPARE(stack.read("quit").trimmed().toLongLong(), stack.pidOf("works up"));
        QCOMPARE(stack.step("fails")["detail"].toString(), "its stop command exited with status 3");
        QCOMPARE(stack.outcome("hangs"), "timed_out");
        QCOMPARE(stack.outcome("idle"), "timed_out");
        QCOMPARE(stack.events({"signal"}), QStringList{"fails signal"});
        QCOMPARE(stack.events().count("sweep done"), 1);
        QVERIFY(stack.processes().empty());
    }

    void aSuspendedForkServerDoesNotOutlastTheEngine() {
        ScratchStack stack("services: {web: <web>}");
        QVERIFY(start(stack, {"web"}));
        const os::ProcessInfo keeper = os::processInfo(os::processInfo(stack.pidOf("web up")).value().parent).value();
        const os::ProcessId forkServer = os::identify(keeper.parent);
        suspend(forkServer);
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(ScratchStack::exitStatusOf(stack.engine()), 0);
        QVERIFY(!os::isAlive(forkServer));
        QVERIFY(stack.events().contains("web done"));
    }

    void aDaemonThatEndsByItselfHasFailed() {
        ScratchStack stack("services: {db: {command: 'setsid <<db until=die>> &', daemon: true}, rest: <rest>}");
        QVERIFY(start(stack, {"db"}));
        stack.write("die");
        QVERIFY(stack.reaches("db", "failed"));
    }

    void aDaemonRunsOnAfterItsLauncher() {
        ScratchStack stack("services:\n"
                           "  near: {command: 'setsid <<near>> &', daemon: true}\n"
                           "  far: {command: 'true', daemon: true, stop: {command: touch far.stopped}}\n");
        QVERIFY(start(stack, {"near"}));
        QCOMPARE(stack.service("near")["state"].toString(), "running");
        QCOMPARE(stack.service("far")["state"].toString(), "running");
        QCOMPARE(stack.run({"down"}).status, 0);
        QVERIFY(stack.events().contains("near done") && QFile::exists(stack.path("far.stopped")));
    }
};

LASTCALL_TEST(ProcessTreeTest, "process_tree")

} // namespace lastcall::test

#include "process_tree_test_posix.moc"
