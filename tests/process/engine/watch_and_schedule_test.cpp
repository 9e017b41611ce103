#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

class WatchAndScheduleTest : public QObject {
    Q_OBJECT

    static bool says(ScratchStack &stack, const QStringList &call, const QString &text) {
        return eventually([&] { return stack.run(call).text().contains(text); });
    }

private slots:
    void aChangeRestartsGracefullyAndIsNamedEverywhere() {
        ScratchStack stack("services: {web: {command: <web linger=20>, watch: [src]}}");
        stack.write("src/a.py");
        QVERIFY(stack.up({"web"}));
        stack.write("src/a.py", "2");
        QVERIFY(stack.sees("web up", 2));
        QCOMPARE(stack.events(), QStringList({"web up", "web signal", "web done", "web up"}));
        QCOMPARE(stack.service("web")["changed_file"].toString(), "src/a.py");
        QVERIFY(says(stack, {"status"}, "restarted because src/a.py changed"));
        QVERIFY(says(stack, {"logs", "lastcall"}, "web restarts, because src/a.py changed"));
        QVERIFY(eventually([&] { return stack.read("up.out").contains("web restarts, because src/a.py changed"); }));
    }

    void aFailedServiceWaitsInTheForegroundForItsFix() {
        ScratchStack stack("services: {web: {command: <web run=1 status=1>, watch: [src]}}");
        stack.write("src/a.py");
        QVERIFY(stack.up({"web"}));
        QVERIFY(stack.reaches("web", "failed"));
        stack.write("src/new/b.py", "2");
        QVERIFY(stack.sees("web up", 2));
    }

    void aStoppedReplicaIsLeftAloneAndAReloadMovesTheWatch() {
        const QString yaml = "services: {web: {command: <web>, replicas: 2, watch: [%1]}}";
        ScratchStack stack(yaml.arg("src"));
        stack.write("src/a.py");
        stack.write("lib/b.py");
        QVERIFY(stack.up() && stack.sees("web up", 2));
        QCOMPARE(stack.run({"stop", "web.1"}).status, 0);
        stack.setFile(yaml.arg("lib"));
        QCOMPARE(stack.run({"reload"}).status, 0);
        stack.write("lib/b.py", "2");
        stack.write("src/a.py", "2");
        QVERIFY(stack.sees("web up", 3));
        QCOMPARE(stack.service("web.2")["changed_file"].toString(), "lib/b.py");
        QCOMPARE(stack.service("web.1")["state"].toString(), "stopped");
    }

    void aServiceThatWritesWhatItWatchesIsToldSo() {
        ScratchStack stack("services: {web: {command: echo x >> made.txt, watch: {paths: ['*.txt'], delay: 100ms}}}");
        stack.write("made.txt");
        QVERIFY(stack.up());
        QVERIFY(eventually([&] { return stack.read("up.out").contains("web seems to change made.txt itself"); }));
        QVERIFY(says(stack, {"status"}, "add the file to watch.ignore"));
    }

    void aScheduleWaitsForItsTimeUnlessItIsRunByHand() {
        ScratchStack stack("services: {job: {command: <job run=1>, schedule: 0 0 29 2 *}}");
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        QVERIFY(stack.run({"start", "job"}).text().contains("`lastcall restart job` runs it now"));
        QCOMPARE(stack.service("job")["state"].toString(), "scheduled");
        QCOMPARE(stack.events(), QStringList());
        QCOMPARE(stack.run({"restart", "job"}).status, 0);
        QCOMPARE(stack.events(), QStringList({"job up", "job done"}));
        QVERIFY(stack.service("job")["last_run_at_ms"].toInteger() > 0);
        QVERIFY(says(stack, {"status"}, "-02-29 00:00:00; last run "));
        QCOMPARE(stack.run({"down"}).status, 0);
    }

    void runsNeverOverlap() {
        ScratchStack stack("services: {job: {command: <job until=go>, schedule: 1s}}");
        QVERIFY(stack.up({"job"}));
        QVERIFY(eventually([&] { return stack.read("up.out").contains("so this time is skipped"); }));
        stack.write("go");
        QVERIFY(stack.sees("job done", 2));
        QCOMPARE(stack.events().first(4), QStringList({"job up", "job done", "job up", "job done"}));
    }

    void aShutdownStopsARunInProgressInItsTurn() {
        ScratchStack stack("services:\n"
                           "  db: {command: <db>}\n"
                           "  job: {command: <job linger=30>, schedule: 1s, depends_on: [db]}\n");
        QVERIFY(stack.up({"db", "job"}));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events({"signal", "done"}), QStringList({"job signal", "job done", "db signal", "db done"}));
    }
};

LASTCALL_TEST(WatchAndScheduleTest, "watch_and_schedule")

} // namespace lastcall::test

#include "watch_and_schedule_test.moc"
