#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QStandardPaths>
#include <QTest>

namespace lastcall::test {

/// CTest runs these on the programs that have Apple's rules imposed.
class AppleRulesTest : public QObject {
    Q_OBJECT

private slots:
    void theKeeperIsNoSubreaper() {
        ScratchStack stack("services: {web: {command: '(<<orphan>> &); exec <<web>>'}}");
        QVERIFY(stack.up({"web", "orphan"}));
        const auto web = os::processInfo(stack.pidOf("web up"));
        const auto orphan = os::processInfo(stack.pidOf("orphan up"));
        QVERIFY(web && orphan);
        QCOMPARE_NE(orphan->parent, web->parent);
    }

    void anEnvironmentLargerThanASocketsBufferArrivesWhole() {
        ScratchStack stack("services: {web: {command: 'printf %s \"$LARGE\" >seen; exec <<web>>'}}\n"
                           "hooks: {sweep: {command: 'printf %s \"$LARGE\" >>seen'}}\n");
        const QByteArray large(100'000, 'x');
        stack.environment().insert("LARGE", large);
        QVERIFY(stack.up({"web"}));
        QCOMPARE(stack.run({"down"}).status, 0);
        QVERIFY(stack.read("seen") == large + large);
    }

    void aLaunchThatFailsAfterARealForkSaysWhy() {
        ScratchStack stack("services: {web: {command: [./script]}}");
        stack.writeProgram("script", "#!/no/such/interpreter\n");
        const CliResult up = stack.run({"up"});
        QVERIFY2(up.status != 0 && up.text().contains("its interpreter is missing"), up.out + up.error);
    }

    void aDaemonWithNoEnvironmentIsStoppedByItsOwnService() {
        ScratchStack stack("services:\n"
                           "  one: {command: '(env -i setsid <<one>> &)', daemon: true}\n"
                           "  two: {command: '(env -i setsid <<two>> &)', daemon: true}\n");
        QVERIFY(stack.up({"one", "two"}));
        QCOMPARE(stack.run({"stop", "one"}).status, 0);
        QCOMPARE(stack.events({"signal", "done"}), QStringList({"one signal", "one done"}));
        QCOMPARE(stack.run({"down"}).status, 0);
        QVERIFY(stack.events().contains("two done"));
    }

    void redisThatMakesItselfADaemonIsStoppedEveryTime() {
        if (QStandardPaths::findExecutable("redis-server").isEmpty())
            QSKIP("redis-server is not installed");
        ScratchStack stack("services:\n"
                           "  db:\n"
                           "    command: redis-server --daemonize yes --port 0 --unixsocket db.sock --pidfile db.pid\n"
                           "    daemon: true\n");
        for (int round = 0; round < 100; ++round) {
            QCOMPARE(stack.run({"up", "--detach"}).status, 0);
            QVERIFY(eventually([&] { return stack.read("db.pid").endsWith('\n'); }));
            const os::ProcessId redis = os::identify(stack.read("db.pid").trimmed().toLongLong());
            QVERIFY(os::isAlive(redis));
            const int status = stack.run({"down"}).status;
            const bool escaped = os::isAlive(redis);
            if (escaped)
                killOutright(redis);
            QVERIFY2(status == 0 && !escaped, qPrintable("round " + QString::number(round)));
        }
    }
};

LASTCALL_TEST(AppleRulesTest, "rules")

} // namespace lastcall::test

#include "rules_test_linux.moc"
