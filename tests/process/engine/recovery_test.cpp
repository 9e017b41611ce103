#include "core/store/stack_paths.h"
#include "tests/process/engine/stacks.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QJsonArray>
#include <QTest>

namespace lastcall::test {

class RecoveryTest : public QObject {
    Q_OBJECT

    /// Returns its pid.
    static qint64 killEngine(ScratchStack &stack) {
        const os::ProcessId engine = os::identify(stack.run({"status", "--json"}).json()["pid"].toInteger());
        killOutright(engine);
        if (!eventually([&] { return !os::isAlive(engine); }))
            QTest::qFail("the engine outlived its kill", __FILE__, __LINE__);
        return engine.pid;
    }

private slots:
    void theRunningPlanGoesOnWhenTheEngineIsKilled() {
        ScratchStack stack(tieredStack("flood-bye=20000 bye=last_words"));
        stack.write("web.pid");
        QVERIFY(stack.up(tiers));
        QCOMPARE(stack
                     .run({"hooks", "add", "late", "--stage", "cleanup", "--after", "sweep", "--",
                           testProgram("test-worker"), "late", stack.home() + "/events", "run=1"})
                     .status,
                 0);
        QVERIFY(QFile::remove(stack.file()));
        killEngine(stack);
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events({"up", "signal", "again", "done"}).mid(3),
                 tieredShutdown + QStringList({"late up", "late done"}));
        QCOMPARE(stack.detailOf("leave up"), "engine-died");
        QVERIFY(!QFile::exists(stack.path("web.pid")));
        QCOMPARE(stack.run({"logs", "api"}).out.count('\n'), 20001);
        const QJsonObject report = stack.report();
        QCOMPARE(report["trigger"].toString(), "engine-died");
        QVERIFY(report["recovered"].toBool() && report["clean"].toBool());
        QCOMPARE(stack.step("api")["status"].toString(), "last words");
    }

    void hooksRunEvenIfNoServiceDid() {
        ScratchStack stack("hooks: {bye: {command: <bye run=1>}}");
        QVERIFY(stack.up());
        killEngine(stack);
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events(), QStringList({"bye up", "bye done"}));
    }

    void nothingRunsTwiceHoweverOftenTheEngineIsKilledDuringTheShutdown() {
        ScratchStack stack(tieredStack("hold=api.go").replace("dump run=10", "dump until=dump.go"));
        QVERIFY(stack.up(tiers));
        QProcess &down = stack.launch({"down"}, "down.out");
        // Where the keepers are slow to bring an engine, `down` becomes it, and is then the one to be killed.
        bool downWasKilled = false;
        for (const auto &[event, release] : {std::pair("api signal", "api.go"), std::pair("dump up", "dump.go")}) {
            QVERIFY(stack.sees(event));
            const qint64 downPid = down.processId();
            downWasKilled |= killEngine(stack) == downPid;
            QVERIFY(eventually([&] { return stack.run({"status"}).status == 0; }));
            stack.write(release);
        }
        QCOMPARE(ScratchStack::exitStatusOf(down), downWasKilled ? 137 : 0);
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QCOMPARE(stack.report()["trigger"].toString(), "down");
        QCOMPARE(stack.report()["notes"].toArray().size(), 2);
    }

    void aHookThatEndsWhileNoEngineListensKeepsItsResult() {
        ScratchStack stack("hooks: {slow: {command: <slow until=go status=5>, timeout: 2m}}\nshutdown_timeout: 5m");
        QVERIFY(stack.up());
        stack.launch({"down"}, "down.out");
        QVERIFY(stack.sees("slow up"));
        const os::ProcessId engine = os::identify(stack.engine().processId());
        const os::ProcessId keeper = os::identify(os::processInfo(stack.pidOf("slow up")).value().parent);
        suspend(engine);
        stack.write("go");
        QVERIFY(eventually([&] { return !os::isAlive(keeper); }));
        killOutright(engine);
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events(), QStringList({"slow up", "slow done"}));
        QCOMPARE(stack.step("slow")["detail"].toString(), "exited with status 5");
    }

    void aNewUpWaitsForTheOldServiceToStop() {
        ScratchStack stack("services: {db: {command: <db hold=go>, stop: {timeout: 2m}}}\nshutdown_timeout: 5m");
        QVERIFY(stack.up({"db"}));
        killEngine(stack);
        stack.launch({"up"}, "second.out");
        QVERIFY(stack.sees("db signal"));
        stack.write("go");
        QVERIFY(stack.sees("db up", 2));
        QCOMPARE(stack.events(), QStringList({"db up", "db signal", "db done", "db up"}));
    }

    void theNextUpDoesTheCleanupThatAPowerCutLeftOwing() {
        ScratchStack stack(tieredStack());
        stack.write("web.pid");
        QVERIFY(stack.up(tiers));
        stack.killEverything();
        QVERIFY(stack.becomesEmpty());
        QVERIFY(stack.run({"status"}).out.contains("lastcall recover"));
        stack.setFile("services: {fresh: {command: <fresh>}}");
        QVERIFY(stack.up({"fresh"}));
        QCOMPARE(stack.events().mid(3), QStringList({"sweep up", "sweep done", "fresh up"}));
        QVERIFY(!QFile::exists(stack.path("web.pid")));
        QVERIFY2(stack.read("up.out").contains("Lastcall was killed"), stack.read("up.out"));
        QCOMPARE(stack.report()["trigger"].toString(), "interrupted");
        QCOMPARE(stack.outcome("leave"), "skipped");
    }

    void aHookThatWasCutShortRunsAgainAndAFinishedOneDoesNot() {
        ScratchStack stack("hooks:\n"
                           "  first: {command: <first run=1>, stage: cleanup}\n"
                           "  second: {command: <second until=go>, stage: cleanup, after: [first], timeout: 2m}\n");
        QVERIFY(stack.up());
        stack.launch({"down"}, "down.out");
        QVERIFY(stack.sees("second up"));
        stack.killEverything();
        QVERIFY(stack.becomesEmpty());
        stack.write("go");
        QCOMPARE(stack.run({"recover"}).status, 0);
        QCOMPARE(stack.events({"done"}), QStringList({"first done", "second done"}));
        QCOMPARE(stack.run({"recover"}).out, "there is nothing to recover\n");
    }

    void aDamagedJournalIsSetAsideAndANewerOneIsLeftAlone() {
        ScratchStack stack("services: {job: {command: <job run=1>}}");
        stack.shareHomeWithThisProcess();
        const QString journal = store::StackPaths(stack.file()).stateFolder() + "/journal";
        QCOMPARE(stack.run({"up"}).status, 0);
        stack.write(journal, "{\"version\":99}\n");
        QVERIFY(stack.run({"up"}).error.contains("a newer Lastcall"));
        QCOMPARE(stack.events().count("job up"), 1);
        stack.write(journal, "{\"vers");
        const CliResult up = stack.run({"up"});
        QCOMPARE(up.status, 0);
        QVERIFY(up.error.contains("damaged"));
        QCOMPARE(stack.read(journal + ".damaged"), "{\"vers");
    }
};

LASTCALL_TEST(RecoveryTest, "recovery")

} // namespace lastcall::test

#include "recovery_test.moc"
