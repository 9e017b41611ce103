#include "tests/process/engine/stacks.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QTest>

namespace lastcall::test {

class VerbsTest : public QObject {
    Q_OBJECT

    static QStringList planOf(ScratchStack &stack) {
        QStringList names;
        for (const auto &step : stack.run({"hooks", "--json"}).json()["steps"].toArray())
            names.append(step.toObject()["name"].toString());
        return names;
    }

private slots:
    void helpAndVersionNeedNoStack() {
        ScratchStack stack;
        QVERIFY(stack.run({"--version"}).out.startsWith("lastcall 0."));
        QVERIFY(stack.run({"--help"}).out.contains("restart"));
        const CliResult help = stack.run({"logs", "--help"});
        QCOMPARE(help.status, 0);
        QVERIFY(help.out.contains("--follow"));
    }

    void aWrongCallExitsWithTwo_data() {
        QTest::addColumn<QStringList>("call");
        QTest::addColumn<QString>("message");
        QTest::newRow("no verb") << QStringList() << "a verb is needed";
        QTest::newRow("verb") << QStringList{"stauts"} << "did you mean 'status'?";
        QTest::newRow("option") << QStringList{"down", "--hard"} << "hard";
        QTest::newRow("argument") << QStringList{"down", "web"} << "Unexpected argument 'web'";
        QTest::newRow("service") << QStringList{"up", "wbe"} << "did you mean 'web'?";
        QTest::newRow("log") << QStringList{"logs", "wbe"} << "did you mean 'web'?";
        QTest::newRow("tail") << QStringList{"logs", "--tail", "x"} << "number of lines";
        QTest::newRow("stage") << QStringList{"hooks", "add", "x", "--stage", "late", "--", "y"} << "drain, stop or";
        QTest::newRow("file") << QStringList{"-f", "none.yaml", "up"} << "none.yaml";
        QTest::newRow("bad file") << QStringList{"up", "-d", "-f", "bad.yaml"} << "bad.yaml:3: ";
    }

    void aWrongCallExitsWithTwo() {
        QFETCH(const QStringList, call);
        QFETCH(const QString, message);
        ScratchStack stack(tieredStack());
        stack.write("bad.yaml", "services:\n  web:\n    comand: x\n");
        const CliResult result = stack.run(call);
        QCOMPARE(result.status, 2);
        QVERIFY2(result.error.contains(message.toUtf8()), result.error);
        QCOMPARE(stack.events(), QStringList());
    }

    void verbsSayWhenNothingRuns() {
        ScratchStack stack(tieredStack());
        const CliResult status = stack.run({"status", "--json"});
        QCOMPARE(status.status, 1);
        QCOMPARE(status.json()["running"], QJsonValue(false));
        QVERIFY(stack.run({"stop", "web"}).error.contains("is not running"));
        QCOMPARE(stack.run({"report"}).status, 1);
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.run({"recover"}).status, 0);
        QCOMPARE(planOf(stack), QStringList({"leave", "web", "api", "dump", "db", "sweep"}));
    }

    void aStackRunsOnceOnly() {
        ScratchStack stack(tieredStack());
        QVERIFY(stack.up(tiers));
        QCOMPARE(stack.service("db")["pid"].toInteger(), stack.pidOf("db up"));
        const CliResult second = stack.run({"up", "-f", "../project/lastcall.yaml"});
        QCOMPARE(second.status, 1);
        QVERIFY2(second.error.contains("already running"), second.error);
        QCOMPARE(stack.events().size(), 3);
    }

    void stopTakesDependentsDownFirstAndStartBringsDependenciesUp() {
        ScratchStack stack(tieredStack());
        QVERIFY(stack.up(tiers));
        QCOMPARE(stack.run({"stop", "api"}).status, 0);
        QCOMPARE(stack.events().mid(3), QStringList({"web signal", "web done", "api signal", "api done"}));
        QCOMPARE(stack.run({"stop", "db"}).status, 0);
        QCOMPARE(stack.engine().state(), QProcess::Running);
        QCOMPARE(stack.run({"start", "api"}).status, 0);
        QCOMPARE(stack.service("db")["state"].toString(), "running");
        QCOMPARE(stack.service("api")["state"].toString(), "running");
        QCOMPARE(stack.service("web")["state"].toString(), "stopped");
        QCOMPARE(stack.run({"stop", "nobody"}).status, 2);
    }

    void restartTakesDependentsAlongButRunsNoTaskAgain() {
        ScratchStack stack("services:\n"
                           "  db: {command: <db notify=READY=1>, ready: {notify: true}}\n"
                           "  migrate: {command: <migrate run=1>, task: true, depends_on: [db]}\n"
                           "  web: {command: <web notify=READY=1>, ready: {notify: true}, depends_on: [migrate]}\n");
        QVERIFY(stack.up({"web"}));
        QCOMPARE(stack.run({"restart", "db"}).status, 0);
        QCOMPARE(stack.events().mid(4),
                 QStringList({"web signal", "web done", "db signal", "db done", "db up", "web up"}));
        QCOMPARE(stack.service("db")["restarts"].toInt(), 1);
    }

    void stopKillsAtTheTimeoutOrAtOnce() {
        ScratchStack stack("services:\n"
                           "  a: {command: <a stubborn>, stop: {timeout: 200ms}}\n"
                           "  b: {command: <b stubborn>, stop: {timeout: 1h}, restart: always}\n");
        QVERIFY(stack.up({"a", "b"}));
        QVERIFY(stack.run({"restart", "a"}).out.contains("a did not stop within 200ms, and was killed"));
        QVERIFY(stack.sees("a up", 2));
        const CliResult stop = stack.run({"stop", "a"});
        QCOMPARE(stop.status, 0);
        QVERIFY(stop.out.contains("a did not stop within 200ms, and was killed"));
        QCOMPARE(stack.run({"stop", "a"}).out, "");
        QCOMPARE(stack.run({"stop", "--force", "b"}).status, 0);
        for (const char *event : {"a up", "b up"})
            QVERIFY(!os::isAlive(os::identify(stack.pidOf(event))));
        QCOMPARE(stack.service("b")["state"].toString(), "stopped");
    }

    void hooksComeAndGoAtRunTime() {
        ScratchStack stack(tieredStack());
        QVERIFY(stack.up(tiers));
        const auto add = [&](const QStringList &options) {
            return stack.run(
                QStringList{"hooks", "add"} + options +
                QStringList{"--", testProgram("test-worker"), options[0], stack.home() + "/events", "run=1"});
        };
        QCOMPARE(add({"late", "--after", "web", "--before", "api", "--timeout", "1m"}).status, 0);
        QCOMPARE(stack.run({"hooks", "remove", "leave"}).status, 0);
        QVERIFY(add({"web"}).error.contains("taken already"));
        QVERIFY(add({"x", "--after", "wbe"}).error.contains("did you mean 'web'?"));
        const CliResult cycle = add({"x", "--after", "db", "--before", "web"});
        QCOMPARE(cycle.status, 2);
        QVERIFY2(cycle.error.contains("cycle: x -> web"), cycle.error);
        QCOMPARE(stack.run({"hooks", "remove", "x"}).status, 2);
        QCOMPARE(planOf(stack), QStringList({"web", "late", "api", "dump", "db", "sweep"}));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events({"done"}),
                 QStringList({"web done", "late done", "api done", "dump done", "db done", "sweep done"}));
    }

    void reloadRestartsOnlyWhatChanged() {
        ScratchStack stack(
            "services:\n"
            "  db: {command: <db>}\n  web: {command: <web>, depends_on: [db]}\n  old: {command: <old>}\n");
        QVERIFY(stack.up({"db", "web", "old"}));
        stack.setFile("services:\n"
                      "  new: {command: <new>}\n"
                      "  db: {command: <db>, env: {A: b}}\n"
                      "  web: {command: <web>, depends_on: [db], stop: {timeout: 20s}}\n"
                      "hooks: {bye: {command: <bye run=1>}}\n");
        const CliResult reload = stack.run({"reload"});
        QCOMPARE(reload.status, 0);
        QCOMPARE(reload.out, "restarted db; added new; removed old\n");
        QVERIFY(stack.sees("db up", 2) && stack.sees("new up") && stack.sees("old done"));
        QVERIFY(!stack.events().contains("web signal"));
        QCOMPARE(planOf(stack), QStringList({"bye", "new", "web", "db"}));
        QCOMPARE(stack.run({"reload"}).out, "no service needed a restart\n");
    }

    void aBrokenFileLeavesTheRunningStackAlone() {
        ScratchStack stack(tieredStack());
        QVERIFY(stack.up(tiers));
        stack.setFile("services:\n  db:\n    command: x\n    stop: {timeout: soon}\n");
        const CliResult reload = stack.run({"reload"});
        QCOMPARE(reload.status, 2);
        QVERIFY2(reload.error.contains("lastcall.yaml:4: "), reload.error);
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events().mid(3), tieredShutdown);
    }

    void logsAreWholeAfterTheEndAndCanBeFollowed() {
        ScratchStack stack("services: {web: {command: <web say=hello flood-bye=20000 bye=goodbye>}}\n"
                           "hooks: {note: {command: <note run=1 say=noted>}}");
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        stack.launch({"logs", "--follow"}, "follow.out");
        const auto followed = [&] { return stack.read("follow.out").replace('\r', ""); };
        QVERIFY(eventually([&] { return followed().contains("web      | hello\n"); }));
        QCOMPARE(stack.run({"down"}).status, 0);
        QVERIFY(eventually([&] { return followed().contains("| goodbye\n") && followed().contains("| noted\n"); }));
        QCOMPARE(stack.run({"logs", "web"}).out.count('\n'), 20002);
        QCOMPARE(stack.run({"logs", "web", "--tail", "1"}).out.trimmed(), "goodbye");
        QVERIFY(stack.run({"logs", "note", "--timestamps"}).out.startsWith("20"));
    }
};

LASTCALL_TEST(VerbsTest, "verbs")

} // namespace lastcall::test

#include "verbs_test.moc"
