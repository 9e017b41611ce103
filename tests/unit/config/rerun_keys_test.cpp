#include "core/config/stack_changes.h"
#include "core/config/stack_json.h"
#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QJsonArray>
#include <QTest>

namespace lastcall::test::rerun_keys {

using namespace config;
using namespace std::chrono_literals;

/// `watch` and `schedule`.
class RerunKeysTest : public QObject {
    Q_OBJECT

    /// The keys begin on line 4.
    static QByteArray serviceWith(const QByteArray &keys) { return "services:\n  a:\n    command: x\n    " + keys; }

private slots:
    void aWatchIsAPathAListOrAMap() {
        const Project project;
        const auto watchOf = [&](const QByteArray &value) {
            return serviceOf(project.stack(serviceWith("watch: " + value)), "a").watch;
        };
        QCOMPARE(watchOf("src"), (Watch{{"src"}, {}, 300ms}));
        QCOMPARE(watchOf("[src, '**/*.go']"), (Watch{{"src", "**/*.go"}, {}, 300ms}));
        QCOMPARE(watchOf("{paths: ., ignore: [tmp/, '!tmp/keep'], delay: 2s}"),
                 (Watch{{"."}, {"tmp/", "!tmp/keep"}, 2s}));
        QCOMPARE(watchOf("[]"), Watch());
    }

    void aWatchedPathThatIsNotInTheServicesFolderGetsAWarning() {
        const Project project;
        project.write("api/src/main.go", "");
        const Loaded loaded = project.load(serviceWith("cwd: api\n    watch:\n    - src/*.go\n    - scr/*.go\n"));
        QVERIFY(loaded.stack);
        QCOMPARE(placesOf(loaded.warnings), QStringList{"lastcall.yaml:7"});
        VERIFY_CONTAINS(said(loaded.warnings), "'scr' is watched");
    }

    void aPatternThatIsLikelyToMatchNothingGetsAWarning() {
        VERIFY_CONTAINS(said(Project().load(serviceWith(R"(watch: src\*.go)")).warnings), "write / between folders");
        VERIFY_CONTAINS(said(Project().load(serviceWith("watch: ['!tmp']")).warnings), "no path comes before it");
        QCOMPARE(said(Project().load(serviceWith(R"(watch: [., '!tmp', '\[id\]'])")).warnings), "");
    }

    void aWatchedPathMayStartAtTheHomeFolder() {
        Project project;
        project.environment = {{"HOME", project.folder()}, {"USERPROFILE", project.folder()}};
        project.write("lib/a.go", "");
        const Loaded loaded = project.load(serviceWith("cwd: ~/lib\n    watch: ~/lib/*.go"));
        QCOMPARE(said(loaded.errors + loaded.warnings), "");
        QCOMPARE(serviceOf(*loaded.stack, "a").watch.paths, QStringList{project.path("lib/*.go")});
    }

    void aScheduleIsCronOrAnIntervalAndMakesATask() {
        const Stack stack = Project().stack("services:\n  a: {command: x, schedule: ' 0  3 * * mon-fri'}\n"
                                            "  b: {command: x, schedule: 1h30m}\n"
                                            "  c: {command: x, schedule: '@daily', restart: on-failure}\n");
        QCOMPARE(stack.services.value(0).schedule.cron, "0 3 * * mon-fri");
        QCOMPARE(stack.services.value(1).schedule.interval, 90min);
        QCOMPARE(stack.services.value(2).schedule.cron, "@daily");
        QVERIFY(std::ranges::all_of(stack.services, &Service::task));
    }

    void whatCannotBeMeantIsRefusedByLine_data() {
        QTest::addColumn<QByteArray>("keys");
        QTest::addColumn<int>("line");
        QTest::addColumn<QString>("cause");
        const auto row = [](const char *keys, int line, const char *cause) {
            QTest::newRow(QByteArray(keys).simplified()) << QByteArray(keys) << line << cause;
        };
        row("watch:\n    - '*.c'\n    - '[a-'", 6, "'[a-'");
        row("watch:\n      paths: .\n      ignore: ['']", 6, "'ignore'");
        row("watch: true", 4, "the files or folders to watch");
        row("watch: {ignore: tmp}", 4, "has no paths");
        row("watch: {path: .}", 4, "paths");
        row("watch: {paths: ., delay: soon}", 4, "'delay' cannot be 'soon'");
        row("schedule: 61 * * * *", 4, "the minute cannot be \"61\"");
        row("schedule: 0 3 * *", 4, "needs five fields");
        row("schedule: 0 0 31 2 *", 4, "never comes");
        row("schedule: '@reboot'", 4, "@hourly");
        row("schedule: often", 4, "five cron fields");
        row("schedule: every 5 minutes", 4, "such as 5m");
        row("schedule: 1d", 4, "in s, m or h");
        row("schedule: 10ms", 4, "at least 1s");
        row("schedule: [5m]", 4, "'schedule'");
        row("schedule: 5m\n    task: false", 5, "is a task");
        row("schedule: 5m\n    daemon: true", 5, "remove 'daemon'");
        row("schedule: 5m\n    restart: always", 5, "cannot restart always");
        row("schedule: 5m\n    ends_stack: true", 5, "would end the stack");
    }

    void whatCannotBeMeantIsRefusedByLine() {
        QFETCH(const QByteArray, keys);
        QFETCH(const int, line);
        QFETCH(const QString, cause);
        const Loaded loaded = Project().load(serviceWith(keys));
        QCOMPARE(placesOf(loaded.errors), QStringList{"lastcall.yaml:" + QString::number(line)});
        VERIFY_CONTAINS(said(loaded.errors), cause);
    }

    void aTimeZoneDoesNothingToAnIntervalAndSaysSo() {
        const Project project;
        VERIFY_CONTAINS(said(project.load(serviceWith("schedule: 5m\n    timezone: UTC")).warnings),
                        "lastcall.yaml:5: 'timezone' has no effect on an interval");
        QCOMPARE(said(project.load(serviceWith("schedule: '@daily'\n    timezone: UTC")).warnings), "");
    }

    void checkShowsBothKeys() {
        const QJsonValue json = checkJson(Project().stack(serviceWith("schedule: 5m\n    watch: .")))["services"];
        QCOMPARE(json["a"]["schedule"]["interval_ms"].toInt(), 300'000);
        QCOMPARE(json["a"]["watch"]["paths"].toArray(), QJsonArray{"."});
    }

    void aChangeToEitherNeedsNoRestart() {
        const Project project;
        const Stack before = project.stack(serviceWith("schedule: 5m"));
        const Stack after = project.stack(serviceWith("schedule: 6m\n    watch: ."));
        QCOMPARE(changesBetween(before, after), StackChanges{.changed = {"a"}});
        QVERIFY(sameProcess(before.services[0], after.services[0]));
    }
};

LASTCALL_TEST(RerunKeysTest, "rerun_keys")

} // namespace lastcall::test::rerun_keys

#include "rerun_keys_test.moc"
