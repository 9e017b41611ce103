#include "tests/process/formats/workspace.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test::formats {

/// systemd-analyze reads the files; no unit is started.
class SystemdTest : public QObject {
    Q_OBJECT

    static QDir unitFolder(const Workspace &space) { return {space.home() + "/.config/systemd/user"}; }

    /// Exports and verifies the stack, and gives systemd's account of each unit by name.
    static QMap<QString, QString> exported(const Workspace &space, const QByteArray &yaml) {
        space.write("lastcall.yaml", yaml);
        const Outcome written = space.lastcall({"export", "systemd"});
        const QStringList verify = QStringList{"systemd-analyze", "--user", "--man=no", "verify"} +
                                   written.out.split(u'\n', Qt::SkipEmptyParts);
        const Outcome quiet = space.run("/usr/bin/env", verify);
        [&] { QVERIFY2(written.status == 0, qPrintable(written.error)); }();
        [&] { QVERIFY2(quiet.status == 0 && !quiet.error.contains("lastcall-"), qPrintable(quiet.error)); }();
        QMap<QString, QString> units;
        const QString dump = space.run("/usr/bin/env", QStringList{"SYSTEMD_LOG_LEVEL=debug"} + verify).out;
        for (const QString &unit : dump.split("-> Unit "))
            units.insert(unit.section(u':', 0, 0), unit);
        return units;
    }

    /// Runs the unit's first command of a kind, such as ExecStop, with these assignments in its environment.
    static Outcome runCommand(const Workspace &space, const QString &unit, const QString &kind,
                              const QStringList &variables) {
        QString line = unit.section("-> " + kind + ':', 1).section("Command Line: ", 1).section(u'\n', 0, 0);
        // systemd prints the line as for a shell, and makes one dollar of two only when it runs it.
        line.replace(R"(\$\$)", R"(\$)");
        [&] { QVERIFY2(!line.isEmpty(), qPrintable(unit)); }();
        return space.run("/usr/bin/env", variables + QStringList{"/bin/sh", "-c", line});
    }

private slots:
    void aStopCommandGetsItsVariablesAndIsSkippedAfterACrash() {
        const Workspace space;
        const auto units =
            exported(space, "name: s\nservices:\n"
                            "  db: {command: x, stop: {command: echo $LASTCALL_PID $LASTCALL_TRIGGER}}\n"
                            "  proxy: {command: x, daemon: true, stop: {command: [printenv, LASTCALL_TRIGGER]}}\n");
        QCOMPARE(runCommand(space, units["lastcall-s-db.service"], "ExecStop", {"MAINPID=42"}).out, "42 systemd\n");
        const Outcome afterCrash = runCommand(space, units["lastcall-s-db.service"], "ExecStop", {"MAINPID="});
        QCOMPARE(afterCrash.status, 0);
        QCOMPARE(afterCrash.out, "");
        QCOMPARE(runCommand(space, units["lastcall-s-proxy.service"], "ExecStop", {"MAINPID="}).out, "systemd\n");
    }

    void theWaitForReadinessEndsWithTheService_data() {
        QTest::addColumn<QString>("service");
        QTest::addColumn<QString>("mainPid");
        QTest::addColumn<int>("status");
        const QString noSuchProcess = "2147483647";
        QTest::newRow("alive") << "db" << QString::number(QCoreApplication::applicationPid()) << 0;
        QTest::newRow("dies meanwhile") << "db" << noSuchProcess << 1;
        QTest::newRow("died before") << "db"
                                     << "" << 1;
        QTest::newRow("daemon dies") << "proxy" << noSuchProcess << 1;
        QTest::newRow("daemon with no known process") << "proxy"
                                                      << "" << 0;
    }

    void theWaitForReadinessEndsWithTheService() {
        QFETCH(const QString, service);
        QFETCH(const QString, mainPid);
        const Workspace space;
        space.write("second-time", "#!/bin/sh\n[ -e asked ] || { touch asked; exit 1; }\n");
        const auto units = exported(space, "name: s\nservices:\n"
                                           "  db: {command: x, ready: {command: ./second-time}}\n"
                                           "  proxy: {command: x, daemon: true, ready: {command: ./second-time}}\n");
        const QString unit = units["lastcall-s-" + service + ".service"];
        QTEST(runCommand(space, unit, "ExecStartPost", {"MAINPID=" + mainPid}).status, "status");
    }

    void aDependencyThatRestartsLeavesItsDependentsRunning() {
        const Workspace space;
        const QString web = exported(space, "name: s\nservices:\n  db: {command: x, restart: always}\n  cache: x\n"
                                            "  web: {command: x, depends_on: [db, cache]}\n")["lastcall-s-web.service"];
        QVERIFY(web.contains("Requires: lastcall-s-cache.service"));
        QVERIFY(!web.contains("Requires: lastcall-s-db.service"));
        QVERIFY(web.contains("Wants: lastcall-s-db.service"));
        QVERIFY(web.contains("After: lastcall-s-db.service"));

        // The stand-in says that db is starting, and when asked again gives $STATE.
        space.write("systemctl", "#!/bin/sh\n[ \"$*\" = '--user is-active lastcall-s-db.service' ] || exit 4\n"
                                 "if rm asked 2>/dev/null; then echo $STATE; else touch asked; echo activating; fi\n");
        const QString path = "PATH=" + space.path() + ":/usr/bin:/bin";
        QCOMPARE(runCommand(space, web, "ExecStartPre", {path, "STATE=active"}).status, 0);
        const Outcome blocked = runCommand(space, web, "ExecStartPre", {path, "STATE=failed"});
        QCOMPARE(blocked.status, 1);
        QCOMPARE(blocked.error, "lastcall-s-db.service is not running\n");
    }

    void unitsKeepTheOrderAndTheTimeouts() {
        const Workspace space;
        const auto units = exported(space, space.read(sourcePath("tests/unit/config/samples/lastcall.yaml")).toUtf8());
        // Each stops before the next.
        const QStringList chain{"-deregister.service", "_drained.target", "-web.1.service", "-snapshot.service",
                                "-db.service",         "_stopped.target", "-sweep.service", "_delete.service"};
        for (qsizetype i = 1; i < chain.size(); ++i)
            QVERIFY2(units["lastcall-shop" + chain[i - 1]].contains("After: lastcall-shop" + chain[i]),
                     qPrintable(chain[i]));
        // Otherwise a running systemd finds a cycle, and drops units to break it. `verify` does not show that.
        for (const char *stage : {"lastcall-shop_drained.target", "lastcall-shop_stopped.target"})
            QVERIFY2(units[stage].contains("DefaultDependencies: no"), stage);
        for (const QString &unit : chain) {
            QVERIFY(units["lastcall-shop" + unit].contains("PartOf: lastcall-shop.target"));
            QCOMPARE(units["lastcall-shop.target"].contains("Wants: lastcall-shop" + unit), unit != u"-web.1.service");
        }
        // systemd's account rounds to seconds.
        QVERIFY(space.read(unitFolder(space).filePath("lastcall-shop-db.service")).contains("TimeoutStopSec=1500ms"));
        QVERIFY(units["lastcall-shop-db.service"].contains("KillSignal: SIGINT"));
        QVERIFY(units["lastcall-shop-snapshot.service"].contains("TimeoutStopSec: 20s"));
        QVERIFY(units["lastcall-shop-snapshot.service"].contains("Command Line: /bin/sh -c ./dump.sh"));
    }

    void aScheduleBecomesATimer_data() {
        QTest::addColumn<QByteArray>("schedule");
        QTest::addColumn<QStringList>("due");
        const auto row = [](const char *schedule, const QStringList &due) {
            QTest::newRow(schedule) << QByteArray(schedule) << due;
        };
        row("0 3 * * *", {" *-*-* 03:00:00"});
        row("*/20 9-10 * jan,jul 1-5", {"Mon..Fri *-01,07-* 09,10:00,20,40:00"});
        row("0 0 13 * 7", {"*-*-13 00:00:00", "Sun *-*-* 00:00:00"});
        row("@monthly", {"*-*-01 00:00:00"});
        row("90s", {"OnActiveSec: 1min 30s", "OnUnitActiveSec: 1min 30s"});
    }

    void aScheduleBecomesATimer() {
        QFETCH(const QByteArray, schedule);
        QFETCH(const QStringList, due);
        const auto units =
            exported(Workspace(), "name: s\nservices: {job: {command: x, schedule: '" + schedule + "'}}");
        const QString timer = units["lastcall-s-job.timer"];
        for (const QString &time : due)
            QVERIFY2(timer.contains(time), qPrintable(timer));
        QVERIFY(units["lastcall-s.target"].contains("Wants: lastcall-s-job.timer"));
        QVERIFY(!units["lastcall-s.target"].contains("Wants: lastcall-s-job.service"));
        QVERIFY(units["lastcall-s-job.service"].contains("RemainAfterExit: no"));
    }

    void aDependentDoesNotSetOffAScheduledService() {
        const QString web = exported(Workspace(), "name: s\nservices:\n  job: {command: x, schedule: 5m}\n"
                                                  "  web: {command: x, depends_on: job}\n")["lastcall-s-web.service"];
        QVERIFY(web.contains("Wants: lastcall-s-job.timer") && web.contains("After: lastcall-s-job.service"));
        QVERIFY(!web.contains("Requires: lastcall-s-job") && !web.contains("Wants: lastcall-s-job.service"));
    }

    void aGroupBecomesATargetThatStopsOnlyItsOwn() {
        const auto units = exported(Workspace(), "name: s\ngroups: {back: [api, job]}\nservices:\n  db: x\n"
                                                 "  api: {command: x, depends_on: db}\n"
                                                 "  job: {command: x, schedule: 5m}\n");
        for (const QString member : {"lastcall-s-api.service", "lastcall-s-job.timer"}) {
            QVERIFY(units["lastcall-s-back.target"].contains("Wants: " + member));
            QVERIFY(units[member].contains("PartOf: lastcall-s-back.target"));
        }
        QVERIFY(!units["lastcall-s-db.service"].contains("lastcall-s-back.target"));
    }

    void usersTextStaysText() {
        const Workspace space;
        const auto units = exported(space, "name: s\nservices:\n  'a b/%h':\n"
                                           "    command: [echo, '%h', ';', \"x\\nUser=root\"]\n"
                                           "    cwd: '/50%h\\'\n"
                                           "    env: {A: \"%h \\\" \\\\ $B\\nUser=root\"}\n");
        const QString unit = units["lastcall-s-a\\x20b\\x2f\\x25h.service"];
        for (const char *line : {"Description: s (a b/%h)\n", "WorkingDirectory: /50%h\\\n",
                                 "Environment: A=%h \" \\ $B\nUser=root\n", "echo %h \";\" \"x\\nUser=root\"\n"})
            QVERIFY2(unit.contains(line), line);
        QVERIFY(!unit.contains("User: root"));
    }

    void exportingAgainReplacesOnlyTheStacksOwnUnits() {
        const Workspace space;
        space.write("lastcall.yaml", "name: s\nservices: {old: {command: x, schedule: 5m}}\ngroups: {g: old}");
        QCOMPARE(space.lastcall({"export", "systemd"}).status, 0);
        space.write("lastcall.yaml", "name: s\nservices: {new: x}");
        QCOMPARE(space.lastcall({"export", "systemd"}).status, 0);
        const QStringList names{"lastcall-s-new.service", "lastcall-s.target"};
        QCOMPARE(unitFolder(space).entryList(QDir::Files), names);
        QVERIFY(!QFile::permissions(unitFolder(space).filePath(names[0])).testFlag(QFile::ReadOther));

        space.write("other.yaml", "name: s\nservices: {other: x}");
        const Outcome refused = space.lastcall({"export", "systemd", "-f", "other.yaml"});
        QCOMPARE(refused.status, 1);
        QVERIFY(refused.error.contains("was not written for this stack"));
        QCOMPARE(unitFolder(space).entryList(QDir::Files), names);
    }

    void whatSystemdCannotDoGetsAWarning() {
        const Workspace space;
        space.write(
            "lastcall.yaml",
            "shutdown_timeout: 5s\nservices: {a: {command: x, ready: {log: up}, health: {tcp: 1}, terminal: true, "
            "watch: .}}");
        const Outcome written = space.lastcall({"export", "systemd", "units"});
        QCOMPARE(written.error.count("warning: "), 5);
        QCOMPARE(QDir(space.path("units")).entryList(QDir::Files).size(), 2);
    }
};

LASTCALL_TEST(SystemdTest, "systemd")

} // namespace lastcall::test::formats

#include "systemd_test_linux.moc"
