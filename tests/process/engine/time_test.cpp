#include "core/control/stack_client.h"
#include "core/store/report_archive.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QTest>

namespace lastcall::test {

class TimeTest : public QObject {
    Q_OBJECT

    static QJsonObject named(const QJsonValue &steps, const QString &name) {
        for (const auto &step : steps.toArray())
            if (step.toObject()["name"] == name)
                return step.toObject();
        return {};
    }

    static int plannedLimit(ScratchStack &stack, const QString &name) {
        return named(stack.run({"hooks", "--json"}).json()["steps"], name)["limit_ms"].toInt();
    }

    /// The time that a step which is under way has been given.
    static int grantedTo(ScratchStack &stack, const QString &name) {
        const QJsonObject step = named(stack.run({"status", "--json"}).json()["shutdown"].toObject()["steps"], name);
        return step["limit_ms"].toInt() - step["start_ms"].toInt();
    }

private slots:
    void theHeadOfAChainIsGivenItsWholeTimeoutAndTheDeadlineGrowsToFit() {
        ScratchStack stack("services:\n"
                           "  db: <db>\n"
                           "  api: {command: <api>, depends_on: db}\n"
                           "  web: {command: <web hold=go>, depends_on: api, stop: {timeout: 2m}}\n"
                           "hooks: {tidy: {command: <tidy run=1>, stage: cleanup}}\n");
        QCOMPARE(stack.run({"check", "--json"}).json()["shutdown_timeout_ms"].toInt(), 127'000);
        QCOMPARE(stack.run({"check"}).error, "");
        QVERIFY(stack.up({"db", "api", "web"}));
        QProcess &down = stack.launch({"down"}, "down.out");
        QVERIFY(stack.sees("web signal"));
        // A loaded machine may take longer than the margin to begin the step.
        QVERIFY(grantedTo(stack, "web") > 110'000);
        stack.write("go");
        QCOMPARE(ScratchStack::exitStatusOf(down), 0);
        QCOMPARE(stack.report()["deadline_ms"].toInt(), 127'000);
    }

    void aHookThatIsAddedAtRunTimeMovesAnOpenDeadline() {
        ScratchStack stack("services: {db: <db>}");
        QVERIFY(stack.up({"db"}));
        QCOMPARE(stack.run({"hooks", "add", "dump", "--timeout", "5m", "--", "x"}).status, 0);
        QCOMPARE(plannedLimit(stack, "dump"), 300'000);
        QVERIFY(stack.run({"status"}).text().contains("over within 303s"));
        QCOMPARE(stack.run({"hooks", "remove", "dump"}).status, 0);
        QCOMPARE(stack.run({"status", "--json"}).json()["shutdown_timeout_ms"].toInt(), 30'000);
    }

    void aDeadlineThatCutsAWrittenTimeoutIsWarnedOfAndShown() {
        ScratchStack stack("services: {db: {command: <db>, stop: {timeout: 2m}}}\nshutdown_timeout: 20s");
        CliResult check = stack.run({"check"});
        QCOMPARE(check.status, 0);
        QVERIFY2(check.error.contains("lastcall.yaml:2: warning: a shutdown_timeout of 20s leaves 'db' 19.75s of its "
                                      "timeout of 2m; write 121s"),
                 check.error);
        QVERIFY(stack.run({"hooks"}).out.contains("2m (19.75s at most)"));

        stack.setFile("services:\n  db: {command: <db>, stop: {timeout: 20s}}\n"
                      "  web: {command: <web>, depends_on: db, stop: {timeout: 20s}}\nshutdown_timeout: 30s");
        check = stack.run({"check"});
        QVERIFY2(check.error.contains("less than the 40s") && check.error.contains("write 41s"), check.error);
        stack.setFile("services: {db: <db>}\nshutdown_timeout: 5s");
        QCOMPARE(stack.run({"check"}).error, "");
    }

    void aReserveGrowsWithWhatPastReportsShow() {
        ScratchStack stack("services:\n  db: {command: <db>, stop: {timeout: 1m}}\n"
                           "  web: {command: <web>, depends_on: db, stop: {timeout: 1m}}\nshutdown_timeout: 40250ms");
        stack.shareHomeWithThisProcess();
        QCOMPARE(plannedLimit(stack, "web"), 38'000);
        const auto remember = [&](Outcome outcome, hooks::Cut cut, int milliseconds) {
            const store::StepReport db{.name = "db",
                                       .state = hooks::StepState::Ended,
                                       .outcome = outcome,
                                       .duration = store::Duration(milliseconds),
                                       .cut = cut};
            return !store::saveReport(store::StackPaths(stack.file()), {.finished = true, .steps = {db}});
        };
        QVERIFY(remember(Outcome::Done, hooks::Cut::None, 8'000));
        QVERIFY(remember(Outcome::TimedOut, hooks::Cut::Timeout, 60'000));
        QCOMPARE(plannedLimit(stack, "web"), 30'000);
        QVERIFY(stack.up({"db", "web"}));
        QCOMPARE(plannedLimit(stack, "web"), 30'000);
    }

    void aStepThatIsCutShortSaysWhatCutItAndWhatToChange_data() {
        QTest::addColumn<QString>("yaml");
        QTest::addColumn<QString>("cutBy");
        QTest::addColumn<QString>("words");
        QTest::newRow("its timeout") << "services: {mule: {command: <mule stubborn>, stop: {timeout: 200ms}}}"
                                     << "timeout"
                                     << "its timeout of 0.2s ran out; raise stop.timeout";
        QTest::newRow("the deadline") << "services: {mule: <mule stubborn>}\nshutdown_timeout: 1s"
                                      << "deadline"
                                      << "the deadline of 1s ran out; raise shutdown_timeout";
        QTest::newRow("a reserve")
            << "services: {mule: <mule stubborn>}\nshutdown_timeout: 4s\n"
               "hooks: {tidy: {command: <tidy run=1>, stage: cleanup}}"
            << "reserve"
            << "the steps behind it needed the rest of the deadline of 4s; raise shutdown_timeout";
    }

    void aStepThatIsCutShortSaysWhatCutItAndWhatToChange() {
        QFETCH(QString, yaml);
        QFETCH(QString, cutBy);
        QFETCH(QString, words);
        ScratchStack stack(yaml);
        QVERIFY(stack.up({"mule"}));
        const CliResult down = stack.run({"down"});
        QVERIFY2(down.text().contains(words), qPrintable(down.text()));
        QCOMPARE(stack.step("mule")["cut_by"].toString(), cutBy);
        QVERIFY(stack.run({"report"}).text().contains(words));
    }

    void aLimitFromOutsideIsNotBlamedOnTheFile() {
        ScratchStack stack("services: {mule: <mule stubborn>}");
        stack.shareHomeWithThisProcess();
        QVERIFY(stack.up({"mule"}));
        control::StackClient client(stack.file());
        client.connectToEngine();
        client.down({.allowed = std::chrono::milliseconds(500)});
        QVERIFY(eventually([&] { return stack.engine().state() == QProcess::NotRunning; }));
        QCOMPARE(stack.report()["deadline_source"].toString(), "caller");
        QVERIFY(stack.step("mule")["detail"].toString().endsWith("that asked for the shutdown allowed ran out"));
    }
};

LASTCALL_TEST(TimeTest, "time")

} // namespace lastcall::test

#include "time_test.moc"
