#include "core/keeper/slot_table.h"
#include "core/store/stack_paths.h"
#include "tests/process/engine/lost_processes_linux.h"
#include "tests/process/engine/stacks.h"
#include "tests/support/order.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QDir>
#include <QTest>

namespace lastcall::test {

class LostKeepersTest : public QObject {
    Q_OBJECT

private slots:
    void aServiceOutlivesItsKeeperAndIsStillStoppedInOrder() {
        ScratchStack stack(tieredStack("detach=linger=1 bye=still_heard"));
        QVERIFY(stack.up(tiers + QStringList{"api.detached"}));
        killKeeperOf(stack, "api");
        killKeeperOf(stack, "api");
        QCOMPARE(stack.service("api")["pid"].toInteger(), stack.pidOf("api up"));
        QCOMPARE(stack.run({"down"}).status, 0);
        QStringList events = stack.events().mid(4);
        QVERIFY(comesBefore(events, "api.detached done", "dump up"));
        events.removeIf([](const QString &event) { return event.startsWith("api.detached"); });
        QCOMPARE(events, tieredShutdown);
        QCOMPARE(stack.run({"logs", "api"}).out, "still heard\n");
        QVERIFY(stack.run({"report"}).out.contains("The keeper of api was lost"));
        QVERIFY(stack.becomesEmpty());
    }

    void theExitOfAnAdoptedServiceIsNoticed() {
        ScratchStack stack("services: {web: {command: <web until=die status=9>}, rest: {command: <rest>}}");
        QVERIFY(stack.up({"web"}));
        killKeeperOf(stack, "web");
        stack.write("die");
        QVERIFY(stack.reaches("web", "failed"));
        QCOMPARE(stack.service("web")["last_exit"].toString(), "exited with status 9");
    }

    void keepersCallForAnEngineWhenTheWatchdogHasDiedToo() {
        ScratchStack stack(tieredStack());
        QVERIFY(stack.up(tiers));
        const os::ProcessId engine = os::identify(stack.engine().processId());
        suspend(engine);
        killOutright(
            os::identify(os::processInfo(os::processInfo(stack.pidOf("db up")).value().parent).value().parent));
        killOutright(engine);
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events().mid(3), tieredShutdown);
    }

    void keepersStopTheirServicesWhenNoEngineCanCome() {
        ScratchStack stack("services: {a: {command: <a>}, b: {command: <b stubborn>, stop: {timeout: 200ms}}}");
        QVERIFY(stack.up({"a", "b"}));
        QVERIFY(QDir(stack.home() + "/state").removeRecursively());
        stack.engine().kill();
        QVERIFY(stack.becomesEmpty());
        QVERIFY(stack.events().contains("a done"));
    }

    void survivorsOfEverythingAreStoppedInOrderBeforeAnythingStarts() {
        ScratchStack stack(tieredStack("bye=heard_again"));
        QVERIFY(stack.up(tiers));
        killAllOfOurs(stack);
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        QVERIFY(stack.sees("web up", 2));
        QCOMPARE(stack.events().mid(3, tieredShutdown.size()), tieredShutdown);
        QCOMPARE(stack.run({"logs", "api"}).out, "heard again\n");
    }

    void aStrangerWithTheSamePidIsNeverSignalled() {
        ScratchStack stack("services: {web: {command: <web>}}");
        ScratchStack other("services: {stranger: {command: <stranger>}}");
        QVERIFY(stack.up({"web"}) && other.up({"stranger"}));
        killAllOfOurs(stack);
        killOutright(os::identify(stack.pidOf("web up")));

        // As if the system had given the dead processes' pids to the stranger.
        stack.shareHomeWithThisProcess();
        const QDir folder(store::StackPaths(stack.file()).stateFolder());
        const keeper::SlotTable table(folder.filePath(folder.entryList({"keepers-*"}).value(0)).toStdString(),
                                      os::File::Mode::Update);
        keeper::Slot slot = table.read(0).value();
        const os::ProcessId stranger = os::identify(other.pidOf("stranger up"));
        slot.keeper = slot.main = {stranger.pid, stranger.birth - 1};
        QVERIFY(table.write(slot));

        QCOMPARE(stack.run({"recover"}).status, 0);
        QVERIFY(os::isAlive(stranger));
        QCOMPARE(other.events(), QStringList{"stranger up"});
    }
};

LASTCALL_TEST(LostKeepersTest, "lost_keepers")

} // namespace lastcall::test

#include "lost_keepers_test_linux.moc"
