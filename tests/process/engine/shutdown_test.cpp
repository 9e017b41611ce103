#include "tests/process/engine/stacks.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QJsonArray>
#include <QTest>

namespace lastcall::test {

class ShutdownTest : public QObject {
    Q_OBJECT

private slots:
    void downRunsEveryStepOnceAndInOrder() {
        ScratchStack stack(tieredStack());
        stack.write("web.pid");
        QVERIFY(stack.up(tiers));
        const CliResult down = stack.run({"down"});
        QCOMPARE(down.status, 0);
        QVERIFY2(down.text().contains("6 done"), down.out);
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QCOMPARE(stack.detailOf("sweep up"), "down");
        QVERIFY(stack.processes().empty());
        QVERIFY(!QFile::exists(stack.path("web.pid")));
        QCOMPARE(ScratchStack::exitStatusOf(stack.engine()), 0);

        const QJsonObject report = stack.report();
        QCOMPARE(report["version"].toInt(), 1);
        QCOMPARE(report["trigger"].toString(), "down");
        QVERIFY(report["clean"].toBool());
        QCOMPARE(stack.step("web")["kind"].toString(), "service");
        QVERIFY(stack.step("db")["start_ms"].toInt() >= stack.step("api")["start_ms"].toInt() + 30);
        QCOMPARE(QDir(stack.path()).entryList(QDir::AllEntries | QDir::Hidden | QDir::NoDotAndDotDot),
                 QStringList({"lastcall.yaml", "up.out"}));
    }

    void independentStepsRunAtOnce() {
        ScratchStack stack("services: {a: {command: <a hold=go>}, b: {command: <b hold=go>}}");
        QVERIFY(stack.up({"a", "b"}));
        QProcess &down = stack.launch({"down"}, "down.out");
        QVERIFY(stack.sees("a signal") && stack.sees("b signal"));
        stack.write("go");
        QCOMPARE(ScratchStack::exitStatusOf(down), 0);
    }

    void orderPassesThroughAFinishedTask() {
        ScratchStack stack("services:\n"
                           "  db: {command: <db>}\n"
                           "  migrate: {command: <migrate run=1>, task: true, depends_on: [db]}\n"
                           "  web: {command: <web linger=200>, depends_on: [migrate]}\n");
        QVERIFY(stack.up({"db", "web"}));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events({"signal", "done"}),
                 QStringList({"migrate done", "web signal", "web done", "db signal", "db done"}));
        QVERIFY(stack.step("migrate")["idle"].toBool());
    }

    void eachWayOfGoingWrongHasItsOutcomeAndTheRestGoOn() {
        ScratchStack stack("services:\n"
                           "  db: {command: <db>}\n"
                           "  stuck: {command: <stuck stubborn>, depends_on: [db], stop: {timeout: 300ms}}\n"
                           "  sour: {command: <sour status=3>, depends_on: [db]}\n"
                           "hooks:\n"
                           "  fails: {command: <fails run=1 status=4 say=no_luck>}\n"
                           "  hangs: {command: <hangs stubborn>, timeout: 300ms}\n"
                           "  absent: {command: [no-such-program-here]}\n");
        QVERIFY(stack.up({"db", "stuck", "sour"}));
        QCOMPARE(stack.run({"down"}).status, 1);
        QCOMPARE(stack.outcome("fails"), "failed");
        QCOMPARE(stack.step("fails")["status"].toString(), "no luck");
        QCOMPARE(stack.step("fails")["detail"].toString(), "exited with status 4");
        QCOMPARE(stack.outcome("hangs"), "timed_out");
        QCOMPARE(stack.outcome("absent"), "failed");
        QCOMPARE(stack.outcome("stuck"), "timed_out");
        QVERIFY(stack.step("stuck")["forced"].toBool());
        QCOMPARE(stack.outcome("sour"), "failed");
        QCOMPARE(stack.outcome("db"), "done");
        QVERIFY(stack.becomesEmpty());
    }

    void aStuckServiceCannotUseUpTheDatabasesTime() {
        ScratchStack stack("shutdown_timeout: 6s\n"
                           "services:\n"
                           "  db: {command: <db linger=50>, stop: {timeout: 10m}}\n"
                           "  web: {command: <web stubborn>, depends_on: [db], stop: {timeout: 2m}}\n");
        QVERIFY(stack.up({"db", "web"}));
        QCOMPARE(stack.run({"down"}).status, 1);
        QCOMPARE(stack.outcome("web"), "timed_out");
        QCOMPARE(stack.outcome("db"), "done");
        QCOMPARE(stack.events({"done"}), QStringList{"db done"});
    }

    void theBlockerIsNamedWithItsLastWordsAndCanBeForced() {
        ScratchStack stack("services:\n"
                           "  a: {command: <a>}\n  b: {command: <b>}\n  c: {command: <c>}\n"
                           "  base: {command: <base>}\n"
                           "  mule: {command: <mule stubborn bye=not_yet>, depends_on: [base], stop: {timeout: 5m}}\n"
                           "hooks: {sweep: {command: <sweep run=1>, stage: cleanup}}\n"
                           "shutdown_timeout: 10m\ndelete_on_exit: [web.pid]\n");
        stack.write("web.pid");
        QVERIFY(stack.up({"a", "b", "c", "base", "mule"}));
        QProcess &down = stack.launch({"down"}, "down.out");
        for (const char *output : {"down.out", "up.out"})
            QVERIFY(eventually([&] { return stack.read(output).contains("s left): not yet"); }));
        QVERIFY(stack.read("down.out").contains("waiting for mule ("));
        QCOMPARE(stack.run({"down", "--force"}).status, 1);
        QCOMPARE(ScratchStack::exitStatusOf(down), 1);
        QCOMPARE(stack.outcome("mule"), "killed");
        QCOMPARE(stack.outcome("base"), "killed");
        QCOMPARE(stack.outcome("sweep"), "skipped");
        QVERIFY(!QFile::exists(stack.path("web.pid")));
        QVERIFY(stack.becomesEmpty());
    }

    void thePlanFreezes() {
        ScratchStack stack(tieredStack("hold=go"));
        QVERIFY(stack.up(tiers));
        QProcess &down = stack.launch({"down"}, "down.out");
        QVERIFY(stack.sees("api signal"));
        for (const QStringList &call : QList<QStringList>{
                 {"hooks", "add", "late", "--", "true"}, {"hooks", "remove", "sweep"}, {"start", "web"}, {"reload"}}) {
            const CliResult refused = stack.run(call);
            QCOMPARE(refused.status, 1);
            QVERIFY2(refused.error.contains("shutdown in progress"), refused.error);
        }
        stack.write("go");
        QCOMPARE(ScratchStack::exitStatusOf(down), 0);
        QCOMPARE(stack.events().mid(3), tieredShutdown);
    }

    void aServiceThatEndsDuringTheShutdownIsNotRestarted() {
        ScratchStack stack("services: {web: {command: <web until=die status=1>, restart: {when: always, delay: 1ms}}}\n"
                           "hooks: {slow: {command: <slow until=go>, timeout: 2m}}\nshutdown_timeout: 5m");
        QVERIFY(stack.up({"web"}));
        QProcess &down = stack.launch({"down"}, "down.out");
        QVERIFY(stack.sees("slow up"));
        stack.write("die");
        QVERIFY(stack.reaches("web", "stopped"));
        stack.write("go");
        QCOMPARE(ScratchStack::exitStatusOf(down), 0);
        QCOMPARE(stack.events({"up"}), QStringList({"web up", "slow up"}));
    }

    void sdNotifyGivesTheStatusAndMoreTime() {
        ScratchStack stack(
            "services:\n"
            "  db: {command: <db notify-bye=STATUS=saving bye=bye>}\n"
            "  slow: {command: <slow notify-bye=EXTEND_TIMEOUT_USEC=100000000 linger=3500>, stop: {timeout: 3s}}\n");
        QVERIFY(stack.up({"db", "slow"}));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.step("db")["status"].toString(), "saving");
        QVERIFY(stack.events().contains("slow done"));
    }

    void aServiceThatEndsTheStackGivesItsStatus() {
        ScratchStack stack(
            "services:\n"
            "  db: {command: <db notify=READY=1>, ready: {notify: true}}\n"
            "  tests: {command: <tests run=1 status=7>, task: true, ends_stack: true, depends_on: [db]}\n");
        QCOMPARE(stack.run({"up"}).status, 7);
        QCOMPARE(stack.report()["trigger"].toString(), "service-ended");
        QCOMPARE(stack.events({"done"}), QStringList({"tests done", "db done"}));
    }

    void theLastServiceEndingByItselfEndsTheForeground() {
        ScratchStack stack("services: {job: {command: <job run=1>}}\nhooks: {bye: {command: <bye run=1>}}");
        QCOMPARE(stack.run({"up"}).status, 0);
        QCOMPARE(stack.detailOf("bye up"), "all-ended");
        stack.setFile("services: {job: {command: <job run=1 status=3>}}");
        QCOMPARE(stack.run({"up"}).status, 1);
    }

    void aReportHoldsNoEnvironmentValue() {
        ScratchStack stack(
            "env: {TOKEN: hunter2-secret}\n"
            "services: {job: {command: <job run=1>}}\n"
            "hooks: {leak: {command: <leak run=1 say=using_hunter2-secret>}, absent: {command: [no-such-one]}}");
        stack.environment().insert("PATH",
                                   stack.path("telltale") + QDir::listSeparator() + stack.environment().value("PATH"));
        QCOMPARE(stack.run({"up"}).status, 0);
        const QByteArray report = stack.run({"report", "--json"}).out;
        QVERIFY2(!report.contains("hunter2") && !report.contains("telltale"), report);
        QCOMPARE(stack.step("leak")["status"].toString(), "using ${TOKEN}");
    }
};

LASTCALL_TEST(ShutdownTest, "shutdown")

} // namespace lastcall::test

#include "shutdown_test.moc"
