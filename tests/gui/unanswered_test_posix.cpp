#include "tests/gui/desk.h"
#include "tests/process/commands/stalled_log_posix.h"
#include "tests/process/engine/stacks.h"
#include "tests/support/test_processes.h"

#include <QSignalSpy>

namespace lastcall::test {

/// The window, with an engine that is suspended or stuck.
class UnansweredWindowTest : public QObject {
    Q_OBJECT

    [[nodiscard]] static bool suspendEngine(Desk &desk) {
        const os::ProcessId engine = desk.stack().client().engineProcess();
        suspend(engine);
        return eventually([&] { return os::processInfo(engine.pid).value().suspended; });
    }

private slots:
    void aRequestResumesASuspendedEngineAndSoDoesQuit() {
        Desk desk(tieredStack());
        QVERIFY(desk.startAll(tiers) && desk.rowReads("Services", "web", "Running"));
        QVERIFY(suspendEngine(desk));
        QVERIFY(desk.click("Stop web"));
        QVERIFY(desk.rowReads("Services", "web", "Stopped"));

        QVERIFY(suspendEngine(desk));
        const QSignalSpy left(&desk.app().workspace(), &ui::Workspace::left);
        desk.app().workspace().leave({.trigger = "quit"});
        QVERIFY(eventually([&] { return !left.isEmpty(); }));
        QVERIFY(desk.becomesEmpty());
        QCOMPARE(desk.report()["trigger"].toString(), "quit");
    }

    void aStuckEngineIsPointedOutAndStopAllReplacesIt() {
        Desk desk(tieredStack());
        StalledLog log(desk);
        QVERIFY(desk.startAll(tiers) && desk.rowReads("Services", "web", "Running"));
        QVERIFY(log.stall());
        QVERIFY(desk.click("Restart web"));
        QVERIFY(desk.reads("does not answer. Stop all replaces it"));

        QVERIFY(desk.click("Stop all"));
        QVERIFY(desk.reads("another takes its place"));
        QVERIFY(desk.becomesEmpty());
        QCOMPARE(desk.events().mid(3), tieredShutdown);
        QVERIFY(eventually([&] { return !desk.stack().isActive() && !desk.labels().contains("does not answer"); }));
    }
};

LASTCALL_TEST(UnansweredWindowTest, "unanswered")

} // namespace lastcall::test

#include "unanswered_test_posix.moc"
