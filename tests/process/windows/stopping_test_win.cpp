#include "core/os/process_control_win.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QTest>

namespace lastcall::test {

class WindowsStoppingTest : public QObject {
    Q_OBJECT

    static QString patient(const QString &command) {
        return "services: {it: {command: " + command + ", stop: {timeout: 50s}}}\nshutdown_timeout: 2m";
    }

private slots:
    void ctrlCReachesOneServiceAlone() {
        ScratchStack stack("services: {a: {command: <a>}, b: {command: <b>}}");
        QVERIFY(stack.up({"a", "b"}));
        QCOMPARE(stack.run({"stop", "a"}).status, 0);
        QCOMPARE(stack.events({"signal", "done"}), QStringList({"a signal", "a done"}));
        QCOMPARE(stack.detailOf("a signal"), "INT");
        QCOMPARE(stack.service("b")["state"].toString(), "running");
    }

    void theConsoleOutlastsASlowHandlerWhoseShellHasGone() {
        ScratchStack stack(patient("'<<jvm linger=2000 bye=flushed>>'"));
        QVERIFY(stack.up({"jvm"}));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events(), QStringList({"jvm up", "jvm signal", "jvm done"}));
        QCOMPARE(stack.step("it")["status"].toString(), "flushed");
        QVERIFY(stack.becomesEmpty());
    }

    void aListedProgramOutlivesTheJob() {
        for (const QStringList &verb : {QStringList{"down"}, QStringList{"down", "--force"}}) {
            ScratchStack stack("services: {web: {command: <web detach=stubborn>, stop: {leave: [test-worker]}}}");
            QVERIFY(stack.up({"web", "web.detached"}));
            const os::ProcessId web = os::identify(stack.pidOf("web up"));
            const os::ProcessId keeper = os::identify(stack.service("web")["keeper_pid"].toInteger());
            stack.run(verb);
            QVERIFY(eventually([&] { return !os::isAlive(keeper); }));
            QVERIFY(!os::isAlive(web) && os::isAlive(os::identify(stack.pidOf("web.detached up"))));
            QVERIFY(stack.step("web")["detail"].toString().contains("left test-worker"));
        }
    }

    void aLoopingBatchFileEnds() {
        ScratchStack stack(patient("[loop]"));
        const QString worker = QDir::toNativeSeparators(testProgram("test-worker"));
        stack.write("loop.cmd", QString(":again\r\n\"%1\" job \"%2/events\" linger=500\r\ngoto again\r\n")
                                    .arg(worker, stack.home())
                                    .toUtf8());
        QVERIFY(stack.up({"job"}));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events(), QStringList({"job up", "job signal", "job done"}));
        QVERIFY(stack.becomesEmpty());
    }

    /// Wine's cmd never asks, so a worker of that name stands in: it has a child, and stays on after Ctrl+C.
    void aShellThatAsksWhetherToEndTheBatchJobIsEndedAfterItsChild() {
        ScratchStack stack;
        QVERIFY(QFile::copy(testProgram("test-worker"), stack.path("cmd.exe")));
        stack.setFile(patient("[./cmd.exe, shell, ../events, stubborn, 'bye=Abbrechen (J/N)?', detach=until=go]"));
        QVERIFY(stack.up({"shell", "shell.detached"}));
        const os::ProcessId shell = os::identify(stack.pidOf("shell up"));
        QProcess &down = stack.launch({"down"}, "down.out");
        QVERIFY(stack.sees("shell signal"));
        QTest::qWait(700);
        QVERIFY(os::isAlive(shell));
        stack.write("go");
        QCOMPARE(ScratchStack::exitStatusOf(down), 0);
        QVERIFY(stack.becomesEmpty());
    }

    void aProgramWithAWindowIsAskedToCloseIt() {
        ScratchStack stack(patient("['" + testProgram("test-windowed") + "', window, record]"));
        QVERIFY(stack.up());
        QVERIFY(eventually([&] { return stack.read("record") == "open\n"; }));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.read("record"), "open\nclosed\n");
    }

    void atTheTimeoutTheWholeJobIsTerminated() {
        ScratchStack stack("services: {mule: {command: <mule stubborn forks detach=stubborn>, stop: {timeout: 1s}}}");
        QVERIFY(stack.up({"mule", "mule.detached"}));
        QCOMPARE(stack.run({"down"}).status, 1);
        QCOMPARE(stack.outcome("mule"), "timed_out");
        QVERIFY(stack.becomesEmpty());
    }

    void aKilledEngineLeavesNoGrandchild() {
        ScratchStack stack("services: {db: {command: <db>}, web: {command: <web detach=linger=50>, depends_on: [db]}}");
        QVERIFY(stack.up({"db", "web", "web.detached"}));
        stack.engine().kill();
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events({"done"}), QStringList({"web done", "web.detached done", "db done"}));
        QCOMPARE(stack.report()["trigger"].toString(), "engine-died");
    }

    void aKilledKeeperTakesItsJobAlongAndTheServiceRestarts() {
        ScratchStack stack("services: {db: {command: <db>, restart: always}}");
        QVERIFY(stack.up({"db"}));
        const os::ProcessInfo first = os::processInfo(stack.pidOf("db up")).value();
        QVERIFY(first.residentBytes > 0);
        QVERIFY(os::terminateProcess(os::identify(first.parent)));
        QVERIFY(stack.sees("db up", 2));
        QVERIFY(!os::isAlive(first.id));
        QCOMPARE(stack.run({"down"}).status, 0);
    }
};

LASTCALL_TEST(WindowsStoppingTest, "stopping")

} // namespace lastcall::test

#include "stopping_test_win.moc"
