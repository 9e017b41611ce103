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

private slots:
    void unitsKeepTheOrderAndTheTimeouts() {
        const Workspace space;
        const auto units = exported(space, space.read(sourcePath("tests/unit/config/samples/lastcall.yaml")).toUtf8());
        // Each stops before the next.
        const QStringList chain{"-deregister.service", "_drained.target", "-web.1.service", "-snapshot.service",
                                "-db.service",         "_stopped.target", "-sweep.service", "_delete.service"};
        for (qsizetype i = 1; i < chain.size(); ++i)
            QVERIFY2(units["lastcall-shop" + chain[i - 1]].contains("After: lastcall-shop" + chain[i]),
                     qPrintable(chain[i]));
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
        space.write("lastcall.yaml", "name: s\nservices: {old: x}");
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
        space.write("lastcall.yaml",
                    "services: {a: {command: x, ready: {log: up}, health: {tcp: 1}, stop: {timeout: 1m}}}");
        const Outcome written = space.lastcall({"export", "systemd", "units"});
        QCOMPARE(written.error.count("warning: "), 3);
        QCOMPARE(QDir(space.path("units")).entryList(QDir::Files).size(), 2);
    }
};

LASTCALL_TEST(SystemdTest, "systemd")

} // namespace lastcall::test::formats

#include "systemd_test_linux.moc"
