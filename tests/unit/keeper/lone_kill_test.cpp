#include "tests/support/suite.h"
#include "tests/unit/keeper/fake_host.h"

#include <QTest>

namespace lastcall::test {

using namespace std::chrono_literals;
using namespace keeper;

/// The keeper's part in a service's kill command, and in what a service leaves running.
class LoneKillTest : public QObject {
    Q_OBJECT

    static void startWithKillCommand(FakeHost &host) {
        host.command.cwd = "/project";
        host.command.environment = std::string("NAME=mail") + '\0';
        host.command.killCommand = {.shell = "axe", .logPath = host.command.logPath, .timeoutMs = 1000};
        host.start();
    }

    static void loseEngineForGood(FakeHost &host) {
        host.deleteTable();
        host.engineDies();
    }

private slots:
    void withNoEngineItRunsOnceAfterTheKill() {
        FakeHost host;
        host.sideExit.value = 3;
        startWithKillCommand(host);
        loseEngineForGood(host);
        QCOMPARE(host.calls(), QStringList({"launch", "ask 15 group"}));
        host.timePasses(3 * FakeHost::stopTimeout);
        QCOMPARE(host.calls(), QStringList({"launch", "ask 15 group", "kill", "aside axe"}));
        QVERIFY(host.slotAt("aside").exit.killCommandRan);
        QCOMPARE(host.log(), QStringList({"/project NAME=mail LASTCALL_PID=4242 ",
                                          "lastcall: the kill command exited with status 3"}));
    }

    void aServiceThatStopsInTimeDoesNotGetIt() {
        FakeHost host;
        startWithKillCommand(host);
        loseEngineForGood(host);
        host.mainExits(0);
        QVERIFY(host.exited() && !host.calls().contains("aside axe"));
    }

    void itIsLeftToAnEngineThatOrderedTheKill() {
        FakeHost host;
        startWithKillCommand(host);
        host.order(Kill{});
        loseEngineForGood(host);
        host.timePasses(3 * FakeHost::stopTimeout);
        QVERIFY(!host.calls().contains("aside axe"));
    }

    void itIsLeftToAnEngineThatWillHearOfTheKill() {
        FakeHost host;
        startWithKillCommand(host);
        host.startsOtherProcesses();
        host.mainExits(0);
        host.timePasses(FakeHost::stopTimeout);
        host.othersEnd();
        QVERIFY(host.received<Ended>().at(0).exit.killed && !host.calls().contains("aside axe"));
    }

    void aDaemonElsewhereGetsItAtOnce() {
        FakeHost host;
        host.command.daemon = host.command.mayRunElsewhere = true;
        startWithKillCommand(host);
        host.mainExits(0);
        loseEngineForGood(host);
        QVERIFY(host.exited() && host.calls().contains("aside axe"));
    }

    void theKeeperOfAKillCommandLimitsItsTime() {
        FakeHost host;
        host.command.slot.role = Role::KillCommand;
        host.start();
        host.timePasses(FakeHost::stopTimeout - 1ms);
        QCOMPARE(host.calls(), QStringList{"launch"});
        host.timePasses(1ms);
        QCOMPARE(host.calls(), QStringList({"launch", "kill"}));
    }

    void theEngineHearsOfAllThatIsLeftAndTheSlotHasWhatFits() {
        FakeHost host;
        host.command.slot.name = std::string(110, 'n');
        host.left = {{{1, 1}, ""}};
        for (std::int64_t pid = 2; pid < 40; ++pid)
            host.left.push_back({{pid, 1}, "ssh-agent"});
        host.start({Leave{{"ssh-agent"}}});
        QCOMPARE(host.calls(), QStringList({"launch", "leave 1"}));
        host.prints(std::string(300, 'x') + '\n');
        host.mainExits(0);
        QCOMPARE(host.received<Ended>().at(0).exit.left.size(), host.left.size());
        QCOMPARE(host.slot().phase, Slot::Phase::Ended);
        QCOMPARE(host.slot().exit.left.at(0).id.pid, 2);
    }
};

LASTCALL_TEST(LoneKillTest, "lone_kill")

} // namespace lastcall::test

#include "lone_kill_test.moc"
