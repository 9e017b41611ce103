#include "core/store/stack_lock.h"
#include "tests/process/commands/listed.h"
#include "tests/process/commands/stalled_log_posix.h"
#include "tests/process/engine/stacks.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QLocalSocket>
#include <QMap>
#include <QTest>

namespace lastcall::test {

/// Engines that are suspended or stuck.
class UnansweredTest : public QObject {
    Q_OBJECT

    static bool suspendEngine(ScratchStack &stack) {
        const os::ProcessId engine = os::identify(stack.engine().processId());
        suspend(engine);
        return eventually([&] { return os::processInfo(engine.pid).value().suspended; });
    }

private slots:
    void verbsThatOnlyLookLeaveAnEngineSuspendedAndSaySo() {
        ScratchStack stack(tieredStack());
        QVERIFY(stack.up(tiers) && suspendEngine(stack));
        for (const char *verb : {"status", "hooks"}) {
            const CliResult result = stack.run({verb});
            QCOMPARE(result.status, 1);
            QVERIFY2(result.error.contains("is suspended") && result.out.isEmpty(), result.out + result.error);
        }
        QCOMPARE(listed(stack, "state"), QStringList{"suspended"});
        QVERIFY(os::processInfo(stack.engine().processId()).value().suspended);
    }

    void theOtherVerbsResumeIt() {
        ScratchStack stack(tieredStack());
        QVERIFY(stack.up(tiers) && suspendEngine(stack));
        QVERIFY(stack.run({"up"}).error.contains("already running"));
        QVERIFY(suspendEngine(stack));
        const CliResult down = stack.run({"down"});
        QCOMPARE(down.status, 0);
        QVERIFY2(down.error.contains("has been resumed"), down.error);
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QCOMPARE(stack.report()["trigger"].toString(), "down");
    }

    void aVerbResumesAnEngineThatIsSuspendedDuringItsRequest_data() {
        QTest::addColumn<QString>("verb");
        QTest::newRow("stop") << "stop";
        QTest::newRow("down") << "down";
    }

    void aVerbResumesAnEngineThatIsSuspendedDuringItsRequest() {
        QFETCH(const QString, verb);
        ScratchStack stack(tieredStack("hold=go"));
        QVERIFY(stack.up(tiers));
        QProcess &request = stack.launch({verb}, "request.out");
        QVERIFY(stack.sees("api signal"));
        suspend(os::identify(stack.engine().processId()));
        stack.write("go");
        QCOMPARE(ScratchStack::exitStatusOf(request), 0);
        QVERIFY(stack.events().contains("db done") && stack.read("request.out").contains("has been resumed"));
    }

    void downReachesASuspendedEngineWhoseQueueOfClientsIsFull() {
        ScratchStack stack(tieredStack());
        stack.shareHomeWithThisProcess();
        QVERIFY(stack.up(tiers) && suspendEngine(stack));
        // A connection keeps its place in the queue after its client has given up.
        for (bool room = true; room;) {
            QLocalSocket socket;
            socket.connectToServer(store::StackPaths(stack.file()).controlSocket());
            room = socket.state() == QLocalSocket::ConnectedState;
        }
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events().mid(3), tieredShutdown);
    }

    void verbsGiveUpOnAStuckEngineButNotOnALongRequest() {
        ScratchStack healthy(tieredStack("hold=go"));
        QVERIFY(healthy.up(tiers));
        QProcess &longStop = healthy.launch({"stop", "api"}, "stop.out");
        QVERIFY(healthy.sees("api signal"));

        ScratchStack stack(tieredStack("hold=go"));
        StalledLog log(stack);
        QVERIFY(stack.up(tiers));
        QMap<QString, QProcess *> verbs{{"stop", &stack.launch({"stop"}, "stop.said")}};
        QVERIFY(stack.sees("api signal") && log.stall());
        for (const QString &verb : QStringList{"status", "up", "recover", "reload"})
            verbs.insert(verb, &stack.launch({verb}, verb + ".said"));
        QCOMPARE(listed(stack, "state"), QStringList{"not_answering"});
        for (auto verb = verbs.cbegin(); verb != verbs.cend(); ++verb) {
            QCOMPARE(ScratchStack::exitStatusOf(*verb.value()), 1);
            const QByteArray said = stack.read(verb.key() + ".said");
            QVERIFY2(said.contains("does not answer; waiting") && said.contains("`lastcall down` replaces it"), said);
        }
        QCOMPARE(stack.engine().state(), QProcess::Running);

        healthy.write("go");
        QCOMPARE(ScratchStack::exitStatusOf(longStop), 0);
    }

    void downReplacesAStuckEngineAndKeepsTheOrder() {
        ScratchStack stack(tieredStack());
        StalledLog log(stack);
        QVERIFY(stack.up(tiers) && log.stall());
        const CliResult down = stack.run({"down"});
        QCOMPARE(down.status, 0);
        QVERIFY2(down.error.contains("has been killed"), down.error);
        QCOMPARE(ScratchStack::exitStatusOf(stack.engine()), 137);
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QVERIFY(stack.becomesEmpty());
    }

    void aSignalThatAStuckEngineCannotActOnStillEndsTheStackInOrder() {
        ScratchStack stack(tieredStack());
        StalledLog log(stack);
        QVERIFY(stack.up(tiers) && log.stall());
        stack.engine().terminate();
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events().mid(3), tieredShutdown);
    }

    void aProcessThatHasOnlyThePidOfALocksHolderIsNotTakenForIt() {
        ScratchStack stack(tieredStack());
        stack.shareHomeWithThisProcess();
        QVERIFY(stack.up(tiers));
        const store::StackPaths paths(stack.file());
        const os::ProcessId holder = os::identify(stack.engine().processId());
        QVERIFY(store::StackLock::holder(paths) == holder);
        const QString lock = paths.runtimeFolder() + "/lock";
        const QByteArray birth = ' ' + QByteArray::number(holder.birth) + ' ';
        stack.write(lock, stack.read(lock).replace(birth, " 1 "));
        QCOMPARE(store::StackLock::holder(paths).pid, 0);
    }
};

LASTCALL_TEST(UnansweredTest, "unanswered")

} // namespace lastcall::test

#include "unanswered_test_posix.moc"
