#include "core/store/stack_paths.h"
#include "tests/process/engine/stacks.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QDirIterator>
#include <QJsonArray>
#include <QTest>

#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

namespace lastcall::test {

class FaultsTest : public QObject {
    Q_OBJECT

    static constexpr int nobody = 65534;

    /// `unshare`'s options for a namespace of this kind; empty if the system allows none.
    static QStringList isolation(QStringList options) {
        if (::geteuid() != 0)
            options.prepend("--map-root-user");
        return QProcess::execute("unshare", options + QStringList{"true"}) == 0 ? options : QStringList();
    }

    static store::StackPaths pathsOf(const ScratchStack &stack) {
        stack.shareHomeWithThisProcess();
        return store::StackPaths(stack.file());
    }

private slots:
    void aFailingDiskGivesOneWarningAndLosesNoOldReport_data() {
        QTest::addColumn<QString>("before");
        QTest::addColumn<QString>("during");
        QTest::addColumn<int>("number");
        const QString fill = "cat /dev/zero >$XDG_STATE_HOME/filler 2>/dev/null";
        QTest::newRow("full") << fill << "" << SIGTERM;
        // The disk is busy until the first run's keepers have closed their logs.
        QTest::newRow("read-only") << "until mount -o remount,ro $XDG_STATE_HOME; do sleep 0.05; done"
                                   << "" << SIGKILL;
        QTest::newRow("fills up") << "" << fill << SIGKILL;
    }

    void aFailingDiskGivesOneWarningAndLosesNoOldReport() {
        QFETCH(const QString, before);
        QFETCH(const QString, during);
        QFETCH(const int, number);
        const QStringList unshare = isolation({"--mount"});
        if (unshare.isEmpty())
            QSKIP("this system allows no mount namespace");
        ScratchStack stack("services: {job: {command: <job run=1>}}");
        QVERIFY(QFile::rename(stack.file(), stack.path("first.yaml")));
        stack.setFile(tieredStack("flood=30000"));
        const QString script =
            "mkdir $XDG_STATE_HOME && mount -t tmpfs -o size=1m,mode=700 none $XDG_STATE_HOME || exit 1\n"
            "mv lastcall.yaml second.yaml; cp first.yaml lastcall.yaml; \"$0\" up; mv second.yaml lastcall.yaml\n"
            "cp $XDG_STATE_HOME/lastcall/stacks/*/reports/*1.json old.json\n" +
            before +
            "\n\"$0\" up >second.out 2>&1 &\n"
            "until [ -e fill ]; do sleep 0.05; done\n" +
            during +
            "\ntouch filled; until [ -e end ]; do sleep 0.05; done\n"
            "cmp old.json $XDG_STATE_HOME/lastcall/stacks/*/reports/*1.json";
        QProcess &shell =
            stack.spawn("unshare", unshare + QStringList{"sh", "-c", script, productProgram("lastcall")}, "sh.out");
        QVERIFY2(stack.sees("api flooded") && stack.sees("web up") && stack.sees("db up"), stack.read("sh.out"));
        stack.write("fill");
        QVERIFY(eventually(
            [&] { return QFile::exists(stack.path("filled")) && stack.read("second.out").contains("warning"); }));
        const QJsonObject status = stack.run({"status", "--json"}).json();
        QCOMPARE(status["warnings"].toArray().size(), 1);
        ::kill(status["pid"].toInt(shell.processId()), number);
        QVERIFY(eventually([&] { return stack.events().contains("sweep done") && stack.run({"status"}).status == 1; }));
        QCOMPARE(stack.events({"up", "signal", "again", "done"}).mid(5), tieredShutdown);
        QCOMPARE(stack.read("second.out").count("warning"), 1);
        stack.write("end");
        QCOMPARE(ScratchStack::exitStatusOf(shell), 0);
    }

    void floodsAndEndlessLinesStayWithinBoundsAndStop() {
        ScratchStack stack("logs: {max_size: 200KB, keep: 1}\n"
                           "services: {lines: {command: [yes]}, endless: {command: [cat, /dev/zero]}}");
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        const QDir logs(pathsOf(stack).logFolder());
        QVERIFY(eventually([&] { return logs.exists("lines.log.1") && logs.exists("endless.log.1"); }));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(logs.entryList(QDir::Files).size(), 5);
        for (const QFileInfo &file : logs.entryInfoList(QDir::Files))
            QVERIFY(file.size() < 250000);
    }

    void aServiceThatForksWhileItIsKilledLeavesNothing() {
        ScratchStack stack("services: {web: {command: <web forks stubborn>, stop: {timeout: 500ms}}}");
        QVERIFY(stack.up({"web"}));
        QCOMPARE(stack.run({"down"}).status, 1);
        QVERIFY(stack.step("web")["detail"].toString().startsWith("it was killed: its timeout"));
        QVERIFY(stack.processes().empty());
    }

    void aClockChangeMovesNoTimeout() {
        ScratchStack stack(tieredStack("hold=go"));
        // LD_PRELOAD cannot hold a path with a space, which the checkout's may have.
        QVERIFY(QFile::copy(buildPath("testbin/libjumping_clock.so"), stack.path("clock.so")));
        QProcess &engine = stack.spawn("env",
                                       {"LD_PRELOAD=" + stack.path("clock.so"),
                                        "LASTCALL_TEST_JUMP=" + stack.path("jump"), productProgram("lastcall"), "up"},
                                       "up.out");
        QVERIFY(stack.sees("web up") && stack.sees("api up") && stack.sees("db up"));
        engine.terminate();
        QVERIFY(stack.sees("api signal"));
        stack.write("jump");
        QCOMPARE(stack.service("api")["state"].toString(), "stopping");
        stack.write("go");
        QCOMPARE(ScratchStack::exitStatusOf(engine), 143);
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QVERIFY(stack.report()["duration_ms"].toInteger() < 3600000);
        const QByteArray lastLine = stack.run({"logs", "lastcall", "--timestamps", "--tail", "1"}).out;
        QVERIFY2(lastLine.left(4).toInt() > QDate::currentDate().year(), lastLine);
    }

    void anOddRuntimeFolderStillGivesControlAndRecovery_data() {
        QTest::addColumn<QString>("folder");
        QTest::newRow("very long") << QString("long name/").repeated(30);
        QTest::newRow("none") << QString();
    }

    void anOddRuntimeFolderStillGivesControlAndRecovery() {
        QFETCH(const QString, folder);
        ScratchStack stack(tieredStack());
        QVERIFY(QDir(stack.home()).mkpath(folder + '.'));
        stack.environment().insert("TMPDIR", stack.home());
        stack.environment().remove("XDG_RUNTIME_DIR");
        if (!folder.isEmpty())
            stack.environment().insert("XDG_RUNTIME_DIR", stack.home() + '/' + folder);
        QVERIFY(stack.up(tiers));
        stack.engine().kill();
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events().mid(3), tieredShutdown);
    }

    void everyFileIsTheUsersAloneWhateverTheUmask() {
        ScratchStack stack(tieredStack("say=hello"));
        const mode_t old = ::umask(0);
        const bool up = stack.run({"up", "-d"}).status == 0 && stack.run({"down"}).status == 0 && stack.up();
        ::umask(old);
        QVERIFY(up);
        int files = 0;
        for (const char *root : {"/run", "/state"}) {
            for (QDirIterator entry(stack.home() + root, QDir::Files | QDir::Dirs | QDir::NoDotAndDotDot,
                                    QDirIterator::Subdirectories);
                 entry.hasNext(); ++files)
                QVERIFY2((QFile::permissions(entry.next()).toInt() & 0x77) == 0, qPrintable(entry.filePath()));
        }
        QVERIFY(files > 10);
    }

    void aRuntimeFolderThatOthersControlIsRefused() {
        ScratchStack stack(tieredStack());
        const QByteArray root = (stack.home() + "/run/lastcall").toLocal8Bit();
        QCOMPARE(::symlink(qPrintable(stack.path()), root), 0);
        QVERIFY(stack.run({"up"}).error.contains("a link"));
        QVERIFY(::unlink(root) == 0 && ::mkdir(root, 0) == 0 && ::chmod(root, 0777) == 0);
        QVERIFY(stack.run({"up"}).error.contains("can be written by other users"));
        if (::chown(root, nobody, nobody) == 0)
            QVERIFY(stack.run({"up"}).error.contains("belongs to another user"));
        QCOMPARE(stack.events(), QStringList());
    }

    void anotherUserWhoReachesTheSocketIsTurnedAway() {
        if (::geteuid() != 0)
            QSKIP("only root can act as another user");
        ScratchStack stack(tieredStack());
        QVERIFY(stack.up(tiers));
        const QString socket = pathsOf(stack).controlSocket();
        for (QString path = socket; path.startsWith(stack.home()); path = QFileInfo(path).path())
            ::chmod(qPrintable(path), 0777);
        stack.write(
            "client.py",
            "import socket, sys\n"
            "line = socket.socket(socket.AF_UNIX); line.connect(sys.argv[1]); print('connected')\n"
            "try: line.sendall(b'{\"version\":1,\"request\":\"down\"}\\n'); print(line.recv(99).decode(), end='')\n"
            "except ConnectionError: pass\n");
        QProcess &client = stack.spawn(
            "setpriv", {"--reuid", QString::number(nobody), "/usr/bin/python3", "client.py", socket}, "client.out");
        QCOMPARE(ScratchStack::exitStatusOf(client), 0);
        QCOMPARE(stack.read("client.out"), "connected\n");
        QVERIFY(stack.run({"status", "--json"}).json()["shutdown"].isNull());
    }

    void deletionFollowsNoLinkAndTakesOnlyEmptyFolders() {
        ScratchStack stack("services: {job: {command: <job run=1>}}\n"
                           "delete_on_exit: [tmp, tmp/pid, link, folder-link/, full, absent]");
        stack.write("tmp/pid");
        stack.write("full/keep", "kept");
        QVERIFY(QFile::link("full/keep", stack.path("link")) && QFile::link("full", stack.path("folder-link")));
        const CliResult up = stack.run({"up"});
        QCOMPARE(QDir(stack.path()).entryList(QDir::AllEntries | QDir::System | QDir::NoDotAndDotDot),
                 QStringList({"full", "lastcall.yaml"}));
        QCOMPARE(stack.read("full/keep"), "kept");
        QVERIFY2(up.error.contains("full: Directory not empty") && up.error.count('\n') == 1, up.error);
    }

    void asProcessOneItReapsOrphansAndStopsInOrder() {
        const QStringList unshare = isolation({"--pid", "--fork", "--mount-proc"});
        if (unshare.isEmpty())
            QSKIP("this system allows no PID namespace");
        ScratchStack stack(tieredStack());
        // The shell leaves process 1 a child of its own, as a command run in the container would.
        QProcess &container = stack.spawn(
            "unshare",
            unshare + QStringList{"sh", "-c", "\"$1\" orphan \"$2\" until=go & exec \"$0\" up",
                                  productProgram("lastcall"), testProgram("test-worker"), stack.home() + "/events"},
            "up.out");
        QVERIFY(stack.sees("web up") && stack.sees("api up") && stack.sees("db up") && stack.sees("orphan up"));
        QCOMPARE(stack.run({"status", "--json"}).json()["pid"].toInt(), 1);
        const std::int64_t init = os::descendants(os::listProcesses(), {container.processId()}).at(0).id.pid;
        stack.write("go");
        QVERIFY(
            eventually([&] { return std::ranges::count(os::listProcesses(), init, &os::ProcessInfo::parent) == 1; }));
        ::kill(static_cast<pid_t>(init), SIGTERM);
        QCOMPARE(ScratchStack::exitStatusOf(container), 143);
        QCOMPARE(stack.events().mid(5), tieredShutdown);
    }
};

LASTCALL_TEST(FaultsTest, "faults")

} // namespace lastcall::test

#include "faults_test_linux.moc"
