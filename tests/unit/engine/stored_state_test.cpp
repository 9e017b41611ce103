#include "core/control/protocol.h"
#include "core/engine/journal_state.h"
#include "core/services/backoff.h"
#include "core/store/report_archive.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QDir>
#include <QJsonDocument>
#include <QTest>

namespace lastcall::test {

class StoredStateTest : public QObject {
    Q_OBJECT

    using Milliseconds = std::chrono::milliseconds;

private slots:
    void aJournalGivesTheLatestPlanAndSurvivesATornLine() {
        const config::Hook sweep{.name = "sweep", .command = {.shell = "true"}, .cwd = "/"};
        const config::Hook late{.name = "late", .command = {.arguments = {"a", "b"}}, .cwd = "/"};
        const engine::JournalState state{
            .token = "t", .environment = {"ODD=\xff\xfe"}, .stack = {.name = "shop", .file = "/f", .hooks = {sweep}}};
        QByteArray bytes;
        for (const QJsonObject &record :
             {engine::record::opening(state), engine::record::hookAdded(late), engine::record::hookRemoved("sweep"),
              engine::record::shutdown({.trigger = "down", .deadline = Milliseconds(900)})})
            bytes += control::encodeLine(record);
        bytes += engine::record::stepStarted("late", Milliseconds(5)).line();
        bytes += engine::record::stepEnded({.name = "late"}).line().left(20);

        const auto read = engine::parseJournal(bytes).state;
        QVERIFY(read && read->shutdown && read->stack.hooks.isEmpty() && read->shutdown->ended.isEmpty());
        QCOMPARE(read->environment, state.environment);
        QVERIFY(read->added == QList{late});
        QCOMPARE(read->shutdown->trigger, "down");
        QCOMPARE(read->shutdown->started.value("late").count(), 5);
    }

    void aJournalOfAnotherVersionIsToldFromADamagedOne() {
        QCOMPARE(engine::parseJournal("{\"version\":2}\n").version, 2);
        QVERIFY(!engine::parseJournal("{\"version\":2}\n").state);
        QCOMPARE(engine::parseJournal("").version, 0);
    }

    void aReportOfVersionOneKeepsOpening() {
        const ScratchStack scratch;
        scratch.shareHomeWithThisProcess();
        const store::StackPaths paths(scratch.file());
        scratch.write(paths.reportFolder() + "/00000001.json",
                      "{\"version\":1,\"trigger\":\"SIGTERM\",\"duration_ms\":412,\"steps\":[{\"name\":\"web\","
                      "\"kind\":\"service\",\"outcome\":\"timed_out\",\"start_ms\":9,\"duration_ms\":203}]}");
        scratch.write(paths.reportFolder() + "/00000002.json", "{\"version\":1,\"tri");
        const QList<store::Report> reports = store::loadReports(paths);
        QCOMPARE(reports.size(), 1);
        QCOMPARE(reports[0].trigger, "SIGTERM");
        QCOMPARE(reports[0].steps[0].outcome, Outcome::TimedOut);
        QCOMPARE(reports[0].steps[0].duration.count(), 203);
        QVERIFY(!reports[0].clean());
    }

    void aSavedReportSaysWhatClientsAreTold_data() {
        QTest::addColumn<QString>("text");
        QTest::newRow("plain") << "web";
        QTest::newRow("empty") << "";
        QTest::newRow("quote") << "a \"b\"";
        QTest::newRow("backslash") << "C:\\new";
        QTest::newRow("controls") << QString("one\ntwo\t\x1b[0m\x7f") + QChar();
        QTest::newRow("beyond ASCII") << "café 数据库 🚀";
    }

    void aSavedReportSaysWhatClientsAreTold() {
        QFETCH(const QString, text);
        store::Report report{.stack = text, .trigger = text, .files = {{text, text}}, .notes = {text}};
        store::StepReport step{.name = text, .waitsFor = {text, "db"}};
        step.status = step.detail = text;
        step.limit = Milliseconds(-5);
        step.start = Milliseconds(qint64{1} << 40);
        step.cut = hooks::Cut::Deadline;
        step.forced = true;
        step.left = {{text, 7}};
        for (const QList<store::StepReport> &steps : {QList<store::StepReport>(), QList{step, {}, step}}) {
            report.steps = steps;
            const QByteArray line = store::toJsonText(report).line();
            QCOMPARE(line.indexOf('\n'), line.size() - 1);
            QCOMPARE(QJsonDocument::fromJson(line).object(), store::toJson(report));
        }
    }

    void reportsAreKeptInTheirOrderWhateverTheClockSays() {
        const ScratchStack scratch;
        scratch.shareHomeWithThisProcess();
        const store::StackPaths paths(scratch.file());
        store::Report report{.finished = true, .files = {{"/a", "busy"}}, .notes = {"A note."}};
        for (int count = 0; count < store::reportsKept + 3; ++count) {
            report.startedAt = 1000000 - count;
            QCOMPARE(store::saveReport(paths, report), std::nullopt);
        }
        QCOMPARE(QDir(paths.reportFolder()).entryList(QDir::Files).size(), store::reportsKept);
        QVERIFY(store::loadReports(paths, 1) == QList{report});
    }

    void theDelayDoublesToItsLimitAndALongRunStartsAfresh() {
        const config::Restart restart{.delay = Milliseconds(100), .maxDelay = Milliseconds(300), .limit = 3};
        services::Backoff backoff;
        for (const int expected : {100, 200, 300})
            QCOMPARE(backoff.afterRun(restart, Milliseconds(1)).value().count(), expected);
        QVERIFY(!backoff.afterRun(restart, Milliseconds(1)));
        QCOMPARE(backoff.afterRun(restart, services::Backoff::longRun).value().count(), 100);
    }
};

LASTCALL_TEST(StoredStateTest, "stored_state")

} // namespace lastcall::test

#include "stored_state_test.moc"
