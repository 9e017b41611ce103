#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QTest>

#include <unistd.h>

namespace lastcall::test {

class LaunchSettingsTest : public QObject {
    Q_OBJECT

private slots:
    void asRootAServiceRunsAsItsUserAndOtherwiseAsYou() {
        ScratchStack stack(
            "services: {it: {command: 'echo \"<$(id -un)>\"; id -G; umask', cwd: /, user: nobody, umask: '027'}}");
        const CliResult up = stack.run({"up"});
        QCOMPARE(up.status, 0);
        const bool root = ::geteuid() == 0;
        QCOMPARE(up.out.contains("<nobody>"), root);
        QCOMPARE(up.text().contains("only root can"), !root);
        QVERIFY2(up.out.contains(" 0027\n") && !up.out.contains("| 0\n"), up.out);
    }

    void rootDoesNotRunInPlaceOfAUserWhoIsMissing() {
        if (::geteuid() != 0)
            QSKIP("only root changes the user");
        ScratchStack stack("services: {it: {command: touch ran, user: no-such-user}}");
        const CliResult up = stack.run({"up"});
        QVERIFY2(up.status != 0 && up.text().contains("there is no user 'no-such-user'"), up.out + up.error);
        QVERIFY(!QFile::exists(stack.path("ran")));
    }

    void aNamedLogFileGetsTheOutputAndIsRotated() {
        ScratchStack stack(
            "services:\n"
            "  it:\n"
            "    command: 'printf \"%02000d\\n\" 1; until [ -s logs/small ]; do sleep 0.05; done; echo last >&2'\n"
            "    log_file: [whole, {path: logs/small, max_size: 1KB, keep: 1}, lastcall.yaml/none]\n");
        const QByteArray first = QByteArray(1999, '0') + "1\n";
        stack.write("whole", "before\n");
        const CliResult up = stack.run({"up"});
        QCOMPARE(up.status, 0);
        QCOMPARE(stack.read("whole"), "before\n" + first + "last\n");
        QCOMPARE(stack.read("logs/small.1"), first);
        QCOMPARE(stack.read("logs/small"), "last\n");
        QVERIFY2(up.text().contains("you cannot write"), up.error);
        QCOMPARE(stack.run({"logs"}).text().count("lastcall: cannot write"), 1);
    }

    void aVariablesCommandRunsOnceForAllAndNeverForACheck() {
        ScratchStack stack("env: {TOKEN: weaker}\n"
                           "env_commands: {TOKEN: 'echo >>runs; echo noise >&2; echo \" $$ \"', BROKEN: exit 3}\n"
                           "services: {it: 'printf %s \"$TOKEN${BROKEN-}\" >service'}\n"
                           "hooks: {sweep: 'printf %s \"$TOKEN\" >hook'}\n");
        QCOMPARE(stack.run({"check"}).status, 0);
        QCOMPARE(stack.read("runs"), "");
        const CliResult up = stack.run({"up"});
        QCOMPARE(stack.read("runs"), "\n");
        QVERIFY(stack.read("service").toInt() > 0);
        QCOMPARE(stack.read("hook"), stack.read("service"));
        QVERIFY2(up.text().contains("BROKEN is not set, because its command exited with status 3"), up.out + up.error);
        QVERIFY(stack.run({"run", "--", "printenv", "TOKEN"}).out.trimmed().toInt() > 0);
    }

    void aScheduleCanRunAtTheStartToo() {
        ScratchStack stack(
            "services:\n"
            "  early: {command: <early run=1>, schedule: '@yearly', timezone: Asia/Tokyo, run_at_start: true}\n"
            "  late: {command: <late run=1>, schedule: '@yearly', timezone: UTC}\n");
        QVERIFY(stack.up({"early"}) && stack.reaches("early", "scheduled"));
        QCOMPARE(stack.events(), QStringList({"early up", "early done"}));
        constexpr qint64 hour = 3'600'000;
        QCOMPARE(stack.service("late")["next_run_at_ms"].toInteger() % (24 * hour), 0);
        QCOMPARE(stack.service("early")["next_run_at_ms"].toInteger() % (24 * hour), 15 * hour);
    }
};

LASTCALL_TEST(LaunchSettingsTest, "launch_settings")

} // namespace lastcall::test

#include "launch_settings_test_posix.moc"
