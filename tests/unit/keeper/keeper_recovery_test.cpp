#include "tests/support/suite.h"
#include "tests/unit/keeper/fake_host.h"

#include <QTest>

namespace lastcall::test {

using namespace std::chrono_literals;
using namespace keeper;

/// What a keeper does when its engine dies, and when it takes the place of a keeper that has died.
class KeeperRecoveryTest : public QObject {
    Q_OBJECT

    static constexpr Stop bySignal{FakeHost::stopSignal};

    static void prepareAdoption(FakeHost &host) {
        host.command.slot.phase = Slot::Phase::Running;
        host.command.slot.keeper = {99, 1};
        host.command.slot.main = FakeHost::mainProcess;
    }

private slots:
    void nothingIsLaunchedForAnEngineThatHasDied() {
        FakeHost host;
        host.engineLives = false;
        host.start();
        QVERIFY(host.exited());
        QVERIFY(host.calls().isEmpty());
        QCOMPARE(host.slotAt("engineAlive").phase, Slot::Phase::Claimed);
        QCOMPARE(host.slot().phase, Slot::Phase::Free);
    }

    void aKeeperThatNeverGetsItsLaunchLeaves() {
        FakeHost host;
        host.startWithoutLaunch();
        host.engineDies();
        QVERIFY(host.exited());
        QCOMPARE(host.enginesStarted(), 0);
    }

    void theCommandRunsOnAndASuccessorIsToldOfIt() {
        FakeHost host;
        host.start();
        host.engineDies();
        host.prints("meanwhile\n");
        host.timePasses(50ms);
        host.successorListens();
        host.timePasses(24h);
        QVERIFY(host.connected());
        QCOMPARE(host.enginesStarted(), 0);
        QCOMPARE(host.calls(), QStringList({"launch"}));
        QCOMPARE(host.log(), QStringList({"meanwhile"}));
        QCOMPARE(host.received().size(), 1U);
        QVERIFY(host.received<Started>().at(0).slot.main == FakeHost::mainProcess);

        host.order(bySignal);
        QCOMPARE(host.calls(), QStringList({"launch", "ask 15 group"}));
    }

    void aSuccessorCannotCauseASecondSignalAndGetsTheProgress() {
        FakeHost host;
        host.start({bySignal});
        host.engineStopsReading();
        host.prints("saving 1\n");
        host.engineDies();
        host.prints("saving 2\n");
        host.successorListens();
        host.timePasses(1s);
        QCOMPARE(host.received().size(), 2U);
        QVERIFY(host.received<Started>().at(0).slot.signalled);
        QCOMPARE(host.received<LastLine>().at(0).text, "saving 2");
        host.order(bySignal);
        QCOMPARE(host.calls(), QStringList({"launch", "ask 15 group"}));
    }

    void halfAnOrderFromTheDeadEngineIsForgotten() {
        FakeHost host;
        host.start();
        host.engineSends(encode(bySignal).substr(0, 10));
        host.engineDies();
        host.successorListens();
        host.timePasses(1s);
        host.order(Kill{});
        QCOMPARE(host.calls(), QStringList({"launch", "kill"}));
    }

    void aKeeperStartsAnEngineOnlyAfterTheWatchdogHasHadTimeTo() {
        FakeHost host;
        host.start();
        host.engineDies();
        host.timePasses(199ms);
        QCOMPARE(host.enginesStarted(), 0);
        host.timePasses(200ms);
        QVERIFY(host.enginesStarted() > 0);
    }

    void aServiceIsStoppedWhenOneEngineAfterAnotherFails() {
        FakeHost host;
        host.start();
        host.engineDies();
        host.timePasses(3s);
        QCOMPARE(host.calls(), QStringList({"launch"}));
        host.timePasses(1s);
        QCOMPARE(host.calls(), QStringList({"launch", "ask 15 group"}));
        host.timePasses(FakeHost::stopTimeout);
        QCOMPARE(host.calls(), QStringList({"launch", "ask 15 group", "kill"}));
    }

    void anEngineThatIsSlowToStartGetsHalfAMinute() {
        FakeHost host;
        host.canStartEngine = false;
        host.start();
        host.engineDies();
        host.timePasses(30s);
        QCOMPARE(host.calls(), QStringList({"launch"}));
        host.timePasses(1s);
        QCOMPARE(host.calls(), QStringList({"launch", "ask 15 group"}));
    }

    void noEngineIsSoughtForAStackThatHasEnded() {
        FakeHost host;
        host.start();
        host.deleteTable();
        host.engineDies();
        QCOMPARE(host.calls(), QStringList({"launch", "ask 15 group"}));
        host.timePasses(1s);
        QCOMPARE(host.enginesStarted(), 0);
    }

    void aHookWithoutAnEngineRunsUntilItsTimeout() {
        FakeHost host;
        host.command.slot.role = Role::Hook;
        host.start();
        host.deleteTable();
        host.engineDies();
        host.timePasses(FakeHost::stopTimeout - 1ms);
        QCOMPARE(host.calls(), QStringList({"launch"}));
        host.timePasses(1ms);
        QCOMPARE(host.calls(), QStringList({"launch", "kill"}));
    }

    void aResultThatNoEngineReadsIsLeftInTheSlot() {
        for (const bool diesFirst : {true, false}) {
            FakeHost host;
            host.command.slot.role = Role::Hook;
            host.start();
            host.engineStopsReading();
            if (diesFirst)
                host.engineDies();
            host.prints("dumped\n");
            host.mainExits(4);
            host.engineDies();
            QVERIFY(host.exited());
            QCOMPARE(host.slot().phase, Slot::Phase::Ended);
            QCOMPARE(host.slot().exit.value, 4);
            QCOMPARE(host.slot().exit.text, "dumped");
        }
    }

    void anAdoptedCommandIsNotLaunchedAgain() {
        for (const Slot::Phase phase : {Slot::Phase::Claimed, Slot::Phase::Running}) {
            FakeHost host;
            prepareAdoption(host);
            host.command.slot.phase = phase;
            host.start({bySignal});
            QCOMPARE(host.calls(), QStringList({"adopt", "ask 15 group"}));
            QCOMPARE(host.slot().phase, Slot::Phase::Running);
            QCOMPARE(host.slot().keeper.pid, os::ownPid());
            QVERIFY(host.received<Started>().at(0).slot.main == FakeHost::mainProcess);
        }
    }

    void anAdoptedCommandThatHadTheSignalDoesNotGetItAgain() {
        FakeHost host;
        prepareAdoption(host);
        host.command.slot.signalled = host.command.slot.exit.stopRequested = true;
        host.start({bySignal});
        QCOMPARE(host.calls(), QStringList({"adopt"}));
        host.prints("saving\n");
        QCOMPARE(host.received<LastLine>().at(0).text, "saving");
        host.mainEnds({});
        QVERIFY(host.received<Ended>().at(0).exit.stopRequested);
    }

    void anAdoptedDaemonRunsOn() {
        FakeHost host;
        prepareAdoption(host);
        host.command.daemon = true;
        host.startsOtherProcesses();
        host.mainEnds({});
        host.start();
        QVERIFY(host.received<MainEnded>().at(0).daemonRuns);
        QCOMPARE(host.calls(), QStringList({"adopt"}));
    }

    void anAdoptedCommandThatHasGoneEndsAtOnce() {
        FakeHost host;
        prepareAdoption(host);
        host.mainEnds({});
        host.start();
        QVERIFY(host.exited());
        QCOMPARE(host.received<Ended>().at(0).exit.kind, Exit::Kind::Unknown);
    }

    void anAdoptionForADeadEngineLeavesTheCommandInTheTable() {
        FakeHost host;
        prepareAdoption(host);
        host.engineLives = false;
        host.start();
        QVERIFY(host.exited());
        QCOMPARE(host.slot().phase, Slot::Phase::Running);
        QVERIFY(host.slot().main == FakeHost::mainProcess);
    }
};

LASTCALL_TEST(KeeperRecoveryTest, "keeper_recovery")

} // namespace lastcall::test

#include "keeper_recovery_test.moc"
