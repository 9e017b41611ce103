#include "tests/support/suite.h"
#include "tests/unit/keeper/fake_host.h"

#include <QTest>

namespace lastcall::test {

using namespace std::chrono_literals;
using namespace keeper;

/// A command's life under a keeper whose engine stays alive.
class KeeperTest : public QObject {
    Q_OBJECT

    static constexpr Stop bySignal{FakeHost::stopSignal};
    static constexpr Stop byCommand{FakeHost::stopSignal, true};

private slots:
    void theSlotIsWrittenBeforeEachStepIsTaken() {
        FakeHost host;
        host.start();
        QCOMPARE(host.slotAt("engineAlive").phase, Slot::Phase::Claimed);
        QCOMPARE(host.slotAt("launch").keeper.pid, os::ownPid());
        QCOMPARE(host.slot().phase, Slot::Phase::Running);
        QVERIFY(host.slot().main == FakeHost::mainProcess);
        QVERIFY(!host.slot().signalled && !host.slot().exit.stopRequested);

        host.order(bySignal);
        QVERIFY(host.slotAt("ask").signalled && host.slotAt("ask").exit.stopRequested);

        host.mainExits(3);
        QCOMPARE(host.slotAt("Ended").phase, Slot::Phase::Ended);
        QCOMPARE(host.slotAt("Ended").exit.value, 3);
        QCOMPARE(host.slot().serial, host.command.slot.serial);
    }

    void aCommandThatEndsByItselfIsReportedWithItsLastLine() {
        FakeHost host;
        host.start();
        QCOMPARE(host.received<Started>().at(0).token, "token");
        QVERIFY(host.received<Started>().at(0).slot.main == FakeHost::mainProcess);
        QVERIFY(!host.hasTimer());

        host.prints("one\n");
        host.printsUnnoticed("out of mem");
        host.mainEnds({.kind = Exit::Kind::Signal, .value = 6});
        QVERIFY(host.exited());
        QCOMPARE(host.received().size(), 2U);
        const Exit exit = host.received<Ended>().at(0).exit;
        QCOMPARE(exit.kind, Exit::Kind::Signal);
        QCOMPARE(exit.value, 6);
        QCOMPARE(exit.text, "out of mem");
        QVERIFY(!exit.stopRequested && !exit.killed);
        QCOMPARE(host.log(), QStringList({"one", "out of mem"}));
        QCOMPARE(host.calls(), QStringList({"launch"}));
    }

    void aFailedLaunchIsReportedAndLogged() {
        FakeHost host;
        host.launchProblem = "cannot find the program";
        host.start({bySignal, Kill{}});
        QVERIFY(host.exited());
        QCOMPARE(host.calls(), QStringList({"launch"}));
        QCOMPARE(host.received().size(), 1U);
        QCOMPARE(host.received<Ended>().at(0).exit.kind, Exit::Kind::NotLaunched);
        QCOMPARE(host.slot().phase, Slot::Phase::Ended);
        QCOMPARE(host.slot().exit.text, "cannot find the program");
        QCOMPARE(host.log(), QStringList({"cannot find the program"}));
    }

    void aFirstMessageThatIsNoLaunchRunsNothing() {
        FakeHost host;
        host.startWithoutLaunch();
        host.order(bySignal);
        QVERIFY(host.exited());
        QVERIFY(host.calls().isEmpty());
    }

    void theStopSignalIsSentOnceHoweverOftenItIsOrdered() {
        FakeHost host;
        host.start();
        host.order(Stop{{2, false}});
        host.order(Stop{{2, false}});
        host.order(bySignal);
        host.order(byCommand);
        QCOMPARE(host.calls(), QStringList({"launch", "ask 2 main"}));
        QVERIFY(host.slot().signalled);
    }

    void aStopThatComesWithTheLaunchIsCarriedOut() {
        FakeHost host;
        host.start({bySignal});
        QCOMPARE(host.calls(), QStringList({"launch", "ask 15 group"}));
    }

    void theEngineTimesAStopThatItOrdered() {
        FakeHost host;
        host.start();
        host.startsOtherProcesses();
        host.order(bySignal);
        host.mainExits(0);
        host.timePasses(24h);
        QCOMPARE(host.calls(), QStringList({"launch", "ask 15 group", "askRest 15"}));
        host.othersEnd();
        QVERIFY(host.exited() && host.slot().exit.stopRequested && !host.slot().exit.killed);
    }

    void aStopByCommandSignalsOnlyWhatTheMainProcessLeaves() {
        FakeHost host;
        host.start();
        host.startsOtherProcesses();
        host.order(Stop{{3, true}, true});
        QCOMPARE(host.calls(), QStringList({"launch"}));
        QVERIFY(host.slot().exit.stopRequested && !host.slot().signalled);
        host.mainExits(0);
        QCOMPARE(host.calls(), QStringList({"launch", "askRest 3"}));
    }

    void theSignalCanFollowAStopByCommand() {
        FakeHost host;
        host.start({byCommand, bySignal});
        QCOMPARE(host.calls(), QStringList({"launch", "ask 15 group"}));
    }

    void aKilledCommandIsOverOnlyWhenItsTreeIsEmpty() {
        FakeHost host;
        host.start();
        host.startsOtherProcesses();
        host.order(Kill{});
        QCOMPARE(host.calls(), QStringList({"launch", "kill"}));
        host.mainEnds({.kind = Exit::Kind::Signal, .value = 9});
        QCOMPARE(host.slot().phase, Slot::Phase::Running);
        host.othersEnd();
        QVERIFY(host.exited() && host.slot().exit.killed && host.slot().exit.stopRequested);
    }

    void aKillThatFindsNoProcessIsNotReportedAsOne() {
        FakeHost host;
        host.command.daemon = host.command.mayRunElsewhere = true;
        host.start();
        host.mainExits(0);
        host.order(Kill{});
        QVERIFY(host.exited() && host.slot().exit.stopRequested && !host.slot().exit.killed);
    }

    void whatACrashLeavesIsAskedToStopAndThenKilled() {
        FakeHost host;
        host.start();
        host.startsOtherProcesses();
        host.mainExits(1);
        QVERIFY(!host.received<MainEnded>().at(0).daemonRuns);
        host.order(bySignal);
        host.timePasses(FakeHost::stopTimeout - 1ms);
        QCOMPARE(host.calls(), QStringList({"launch", "askRest 15"}));
        host.timePasses(1ms);
        QCOMPARE(host.calls(), QStringList({"launch", "askRest 15", "kill"}));
        host.othersEnd();
        QVERIFY(host.exited() && host.slot().exit.killed);
        QCOMPARE(host.slot().exit.value, 1);
    }

    void aCrashStaysACrashIfAStopIsOrderedAfterIt() {
        FakeHost host;
        host.start();
        host.startsOtherProcesses();
        host.mainExits(1);
        host.order(bySignal);
        host.othersEnd();
        QVERIFY(host.exited() && !host.slot().exit.stopRequested);
    }

    void aDaemonRunsUntilItIsStopped() {
        FakeHost host;
        host.command.daemon = true;
        host.start();
        host.startsOtherProcesses();
        host.mainExits(0);
        QVERIFY(host.received<MainEnded>().at(0).daemonRuns);
        host.timePasses(24h);
        QCOMPARE(host.calls(), QStringList({"launch"}));
        host.order(bySignal);
        host.order(bySignal);
        QCOMPARE(host.calls(), QStringList({"launch", "askRest 15"}));
        host.othersEnd();
        QVERIFY(host.exited() && host.slot().exit.stopRequested);
        QCOMPARE(host.slot().exit.kind, Exit::Kind::Code);
    }

    void aDaemonThatEndsByItselfHasNoKnownStatus() {
        FakeHost host;
        host.command.daemon = true;
        host.start();
        host.startsOtherProcesses();
        host.mainExits(0);
        host.othersEnd();
        QCOMPARE(host.received<Ended>().at(0).exit.kind, Exit::Kind::Unknown);
    }

    void whatIsLeftIsNoDaemonAfterAFailureOrTheStopSignal() {
        for (const bool stopped : {false, true}) {
            FakeHost host;
            host.command.daemon = true;
            host.start();
            host.startsOtherProcesses();
            if (stopped)
                host.order(bySignal);
            host.mainExits(stopped ? 0 : 1);
            QVERIFY(!host.received<MainEnded>().at(0).daemonRuns);
            QCOMPARE(host.calls().last(), "askRest 15");
        }
    }

    void aDaemonThatLeavesNoProcessHasEndedUnlessItMayRunElsewhere() {
        for (const bool elsewhere : {false, true}) {
            FakeHost host;
            host.command.daemon = true;
            host.command.mayRunElsewhere = elsewhere;
            host.start();
            host.mainExits(0);
            QCOMPARE(host.exited(), !elsewhere);
            host.order(byCommand);
            QVERIFY(host.exited());
            QCOMPARE(host.slot().exit.stopRequested, elsewhere);
            QCOMPARE(host.calls(), QStringList({"launch"}));
        }
    }

    void outputReachesTheEngineOnlyWhileItIsWanted() {
        FakeHost host;
        host.start();
        host.prints("one\n");
        host.order(Forward{true});
        host.prints("two\n");
        host.order(Forward{false});
        host.prints("three\n");
        QCOMPARE(host.received<Output>().size(), 1U);
        QCOMPARE(host.received<Output>().at(0).bytes, "two\n");
        QCOMPARE(host.log(), QStringList({"one", "two", "three"}));
    }

    void aServiceReportsOnlyTheLinesOfItsStop() {
        FakeHost host;
        host.start();
        host.prints("serving\n");
        host.printsUnnoticed("still serving\n");
        host.order(bySignal);
        QVERIFY(host.received<LastLine>().empty());
        host.prints("saving\n");
        QCOMPARE(host.received<LastLine>().at(0).text, "saving");
    }

    void aSilentStopHasNoLastLine() {
        FakeHost host;
        host.start();
        host.printsUnnoticed("serving\n");
        host.order(bySignal);
        host.mainExits(0);
        QCOMPARE(host.received<Ended>().at(0).exit.text, "");
    }

    void aHookReportsItsLinesUntilItNotifiesAStatus() {
        FakeHost host;
        host.command.slot.role = Role::Hook;
        host.start();
        host.prints("dumping\n");
        host.notifies("STATUS=half done");
        host.prints("noise\n");
        host.mainExits(0);
        QCOMPARE(host.received<LastLine>().size(), 1U);
        QCOMPARE(host.received<LastLine>().at(0).text, "dumping");
        QCOMPARE(host.received<Ended>().at(0).exit.text, "half done");
    }

    void notificationsArePassedOn() {
        FakeHost host;
        host.start();
        host.notifies("READY=1\nSTATUS=serving\nWATCHDOG=1");
        host.notifies("STOPPING=1\nEXTEND_TIMEOUT_USEC=2500000\n");
        const std::vector<Notified> news = host.received<Notified>();
        QCOMPARE(news.size(), 2U);
        QVERIFY(news[0].ready && news[0].hasStatus && !news[0].stopping);
        QCOMPARE(news[0].status, "serving");
        QVERIFY(!news[1].ready && !news[1].hasStatus && news[1].stopping);
        QCOMPARE(news[1].extendMs, 2500);

        host.prints("bad request\n");
        host.mainExits(1);
        QCOMPARE(host.received<Ended>().at(0).exit.text, "bad request");
    }

    void anEngineThatDoesNotReadHoldsUpNeitherLogNorSlot() {
        FakeHost host;
        host.command.forwardOutput = true;
        host.start();
        host.engineStopsReading();
        host.prints("one\n");
        host.mainExits(0);
        QCOMPARE(host.log(), QStringList({"one"}));
        QCOMPARE(host.slot().phase, Slot::Phase::Ended);
        QVERIFY(!host.exited());

        host.engineReadsAgain();
        QVERIFY(host.exited());
        QCOMPARE(host.received<Output>().at(0).bytes, "one\n");
        QVERIFY(std::holds_alternative<Ended>(host.received().back()));
    }

    void aLogThatCannotBeWrittenIsReportedOnce() {
        FakeHost host;
        host.command.logPath += "/no/such/folder";
        host.start();
        host.prints("one\n");
        host.prints("two\n");
        QVERIFY(!host.exited());
        QCOMPARE(host.received<LogFault>().size(), 1U);
    }
};

LASTCALL_TEST(KeeperTest, "keeper")

} // namespace lastcall::test

#include "keeper_test.moc"
