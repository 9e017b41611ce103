#include "tests/process/commands/listed.h"
#include "tests/process/engine/stacks.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QDir>
#include <QFile>
#include <QTest>

namespace lastcall::test {

/// Stacks whose folder is renamed or deleted while they run, and stack files that are links.
class MovedFolderTest : public QObject {
    Q_OBJECT

    /// Its stop command and its hook say where they ran.
    static constexpr auto tellingStack = R"(
services:
  web:
    command: <web>
    cwd: web
    stop: {command: 'pwd -P > "$HOME/stop.ran"; kill $LASTCALL_PID'}
hooks:
  sweep: {command: 'pwd -P > "$HOME/hook.ran"', stage: cleanup}
delete_on_exit: [web/pid]
)";

    static bool start(ScratchStack &stack) {
        stack.write("web/pid");
        return stack.run({"up", "--detach"}).status == 0 && stack.sees("web up");
    }

    static QString placeOf(ScratchStack &stack, const QString &command) {
        return QString::fromUtf8(stack.read(stack.home() + '/' + command + ".ran")).trimmed();
    }

    static QString resolved(const QString &path) { return QDir(path).canonicalPath(); }

private slots:
    void theShutdownFollowsARenamedFolder_data() {
        QTest::addColumn<QString>("killed");
        QTest::addColumn<bool>("linkInOldPlace");
        QTest::newRow("down") << "" << false;
        QTest::newRow("the engine dies") << "engine" << false;
        QTest::newRow("all but the service die") << "lastcall" << false;
        QTest::newRow("down, with a link in the old place") << "" << true;
        QTest::newRow("the engine dies, with a link in the old place") << "engine" << true;
    }

    void theShutdownFollowsARenamedFolder() {
        QFETCH(const QString, killed);
        QFETCH(const bool, linkInOldPlace);
        ScratchStack stack(tellingStack);
        QVERIFY(start(stack));
        const os::ProcessId engine = engineOf(stack);
        QVERIFY(stack.renameFolder("renamed"));
        QVERIFY(!linkInOldPlace || QFile::link(stack.path(), stack.home() + "/project"));
        QCOMPARE(listed(stack, "folder"), QStringList{resolved(stack.path())});

        if (killed == "lastcall") {
            std::vector<os::ProcessId> ours = stack.processes();
            std::erase(ours, os::identify(stack.pidOf("web up")));
            std::ranges::for_each(ours, suspend);
            std::ranges::for_each(ours, killOutright);
            QVERIFY(eventually([&] { return std::ranges::none_of(ours, os::isAlive); }));
            QCOMPARE(stack.run({"up"}).status, 1);
        }
        if (killed == "engine")
            killOutright(engine);
        else
            QCOMPARE(stack.run({"down"}).status, 0);
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events(), QStringList({"web up", "web signal", "web done"}));
        QCOMPARE(placeOf(stack, "stop"), resolved(stack.path("web")));
        QCOMPARE(placeOf(stack, "hook"), resolved(stack.path()));
        QVERIFY(!QFile::exists(stack.path("web/pid")));
    }

    void upRefusesASecondCopyOfARenamedProject() {
        ScratchStack stack(tellingStack);
        QVERIFY(start(stack));
        QCOMPARE(stack.run({"stop"}).status, 0); // It is found without the help of any service.
        QVERIFY(stack.renameFolder("renamed"));
        for (const QStringList &call : {QStringList{"up"}, QStringList{"up", "--detach", "-f", stack.file()}}) {
            const CliResult up = stack.run(call);
            QCOMPARE(up.status, 1);
            QVERIFY2(up.error.contains("already running") && up.error.contains("project/lastcall.yaml"), up.error);
        }
        QCOMPARE(stack.events().count("web up"), 1);
    }

    void servicesStartAndTheFileReloadsInTheRenamedFolder() {
        ScratchStack stack(tellingStack);
        QVERIFY(start(stack) && stack.renameFolder("renamed"));
        QCOMPARE(stack.run({"restart", "web"}).status, 0);
        QVERIFY(stack.sees("web up", 2));
        stack.setFile("services: {fresh: {command: <fresh>}}");
        QCOMPARE(stack.run({"reload"}).status, 0);
        QVERIFY(stack.sees("fresh up"));
    }

    void aStackStaysWithItsFolderWhenAnotherProjectTakesItsPlace() {
        ScratchStack stack(tellingStack);
        QVERIFY(start(stack) && stack.renameFolder("aside"));
        const QString aside = resolved(stack.path());
        stack.useFolder("project");
        stack.setFile("services: {web: <newcomer>}");
        stack.write("web/pid");

        for (const char *verb : {"status", "up", "restart", "down"}) {
            const QString error = stack.run({verb}).error;
            QVERIFY2(error.contains("(its folder is now " + aside + "); the project that is here now"),
                     qPrintable(error));
            QVERIFY(verb != QByteArray("restart") || stack.sees("web up", 2));
        }
        QVERIFY(stack.becomesEmpty());
        QVERIFY(!stack.events().contains("newcomer up"));
        QCOMPARE(placeOf(stack, "hook"), aside);
        QVERIFY(QFile::exists(stack.path("web/pid")) && !QFile::exists(aside + "/web/pid"));
    }

    void twoRunningProjectsThatSwapNamesKeepTheirStacks() {
        ScratchStack stack(tellingStack);
        QVERIFY(start(stack) && stack.renameFolder("aside"));
        stack.useFolder("second");
        stack.setFile("services: {two: <two>}");
        QVERIFY(stack.run({"up", "--detach"}).status == 0 && stack.sees("two up") && stack.renameFolder("project"));
        QVERIFY(QDir(stack.home()).rename("aside", "second"));

        const CliResult up = stack.run({"up", "--detach"});
        QVERIFY2(up.status == 1 && up.error.contains("already running") && !up.error.contains("can start"), up.error);
        QVERIFY(stack.run({"status", "-f", stack.file()}).out.contains("web"));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events({"done"}), QStringList{"two done"});
    }

    void aStackThatWasStartedByAPathThatNowLeadsHereIsNamed_data() {
        QTest::addColumn<bool>("byLink");
        QTest::newRow("a link was changed") << true;
        QTest::newRow("the folder was moved aside") << false;
    }

    void aStackThatWasStartedByAPathThatNowLeadsHereIsNamed() {
        QFETCH(const bool, byLink);
        ScratchStack stack;
        stack.write("dev.yaml", "services: {web: sleep 600}");
        const QString link = stack.home() + "/current";
        QVERIFY(QFile::link(stack.path(), link));
        QCOMPARE(stack.run({"up", "--detach", "-f", byLink ? link + "/dev.yaml" : "dev.yaml"}).status, 0);
        QVERIFY(byLink || stack.renameFolder("aside"));
        stack.useFolder(byLink ? "next" : "project");
        stack.setFile("services: {other: <other>}");
        QVERIFY(QFile::remove(link) && QFile::link(stack.path(), link));
        for (const QString call : {"status", "down", "up --detach"})
            QVERIFY2(stack.run(call.split(' ')).error.contains("project/dev.yaml"), qPrintable(call));
        QCOMPARE(listed(stack, "state"), QStringList({"running", "running"}));
    }

    void aHookThatIsAddedAfterOneRenameFollowsTheNext() {
        ScratchStack stack(tellingStack);
        QVERIFY(start(stack) && stack.renameFolder("renamed"));
        QCOMPARE(stack.run({"hooks", "add", "late", "--", R"(pwd -P > "$HOME/late.ran")"}).status, 0);
        QVERIFY(stack.renameFolder("again"));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(placeOf(stack, "late"), resolved(stack.path()));
    }

    void aDeletedProjectIsReachedByItsFolderAndFromBelowIt_data() {
        QTest::addColumn<QString>("script");
        QTest::newRow("named") << R"(cd .. && rm -r "$1" && exec "$0" down -f project/)";
        QTest::newRow("from below") << R"(cd web && rm -r "$1" && exec "$0" down)";
    }

    void aDeletedProjectIsReachedByItsFolderAndFromBelowIt() {
        QFETCH(const QString, script);
        ScratchStack stack(tellingStack);
        QVERIFY(start(stack));
        const CliResult down = stack.run("sh", {"-c", script, productProgram("lastcall"), stack.path()});
        QVERIFY2(down.status == 0, down.out + down.error);
        QCOMPARE(stack.events({"done"}), QStringList{"web done"});
    }

    void aProjectThatIsDeletedAndMadeAnewIsTheStacksOwn() {
        ScratchStack stack(tellingStack);
        QVERIFY(start(stack) && QDir(stack.path()).removeRecursively());
        stack.useFolder("project");
        stack.setFile("services: {web: <newcomer>}");
        QCOMPARE(stack.run({"restart", "web"}).error, "");
        QVERIFY(stack.sees("newcomer up"));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(placeOf(stack, "hook"), resolved(stack.path()));
    }

    void aServiceThatRestartsByItselfLogsIntoTheRenamedFolder() {
        ScratchStack stack("services: {web: {command: <web say=hello>, restart: always, log_file: out/web.log}}");
        QVERIFY(stack.up({"web"}) && stack.renameFolder("renamed"));
        killOutright(os::identify(stack.pidOf("web up")));
        QVERIFY(stack.sees("web up", 2));
        QVERIFY(!QFile::exists(stack.home() + "/project"));
    }

    void aStackThatWasStartedThroughALinkToItsFolderAwaitsNoReload() {
        ScratchStack stack("services: {web: <web>}");
        QVERIFY(QFile::link(stack.path(), stack.home() + "/link"));
        QCOMPARE(stack.run({"up", "--detach", "-f", stack.home() + "/link/lastcall.yaml"}).status, 0);
        QVERIFY(!stack.run({"status"}).text().contains("reload"));
        QCOMPARE(stack.run({"reload"}).text(), "no service needed a restart\n");
    }

    void aCopyOfTheProjectIsAnotherStack() {
        ScratchStack stack(tellingStack);
        QVERIFY(start(stack) && stack.renameFolder("renamed"));
        stack.useFolder("copy");
        stack.setFile(tellingStack);
        QCOMPARE(stack.run({"down"}).text(), "the stack is not running\n");
        QVERIFY(start(stack));
        QCOMPARE(listed(stack, "state"), QStringList({"running", "running"}));
    }

    void hooksRunInAnEmptyFolderWhenTheirsWasDeleted() {
        ScratchStack stack(tellingStack);
        QVERIFY(start(stack));
        // A stack above the deleted folder must not be taken for the one that is meant.
        stack.write("../lastcall.yaml", "services: {above: sleep 600}");
        QCOMPARE(stack.run({"up", "--detach", "-f", stack.home()}).status, 0);
        const QString file = resolved(stack.path()) + "/lastcall.yaml";
        const CliResult down =
            stack.run("sh", {"-c", R"(rm -r "$1" && exec "$0" down)", productProgram("lastcall"), stack.path()});
        QVERIFY2(down.status == 0, down.out + down.error);
        QCOMPARE(stack.events({"done"}), QStringList{"web done"});
        QVERIFY(placeOf(stack, "hook").startsWith(resolved(stack.home() + "/run")));
        QCOMPARE(placeOf(stack, "stop"), placeOf(stack, "hook"));
        QVERIFY(!QFile::exists(placeOf(stack, "hook")));
        stack.useFolder("elsewhere");
        QVERIFY(stack.run({"report", "-f", file}).out.contains("The stack's folder is gone"));
        QCOMPARE(listed(stack, "state"), QStringList{"running"});
    }

    void aServiceWhoseFolderIsGoneIsNotStoppedForARestart() {
        ScratchStack stack(tellingStack);
        QVERIFY(start(stack));
        const QString file = resolved(stack.path()) + "/lastcall.yaml";
        QVERIFY(QDir(stack.path()).removeRecursively());
        stack.useFolder("elsewhere");
        const CliResult restart = stack.run({"restart", "-f", file});
        QVERIFY2(restart.status == 1 && restart.error.contains("nothing was changed"), restart.error);
        QCOMPARE(stack.events({"signal"}), QStringList());
        QVERIFY(stack.run({"down", "-f", file}).status == 0);
    }

    void aStackWhoseFolderIsGoneIsNamedFromAnywhere() {
        ScratchStack stack(tellingStack);
        QVERIFY(start(stack) && QDir(stack.path()).removeRecursively());
        stack.useFolder("elsewhere");
        stack.setFile("services: {other: {command: <other>}}");
        for (const char *verb : {"status", "down", "list"})
            QVERIFY2(stack.run({verb}).text().contains("project/lastcall.yaml (its folder is gone)"), verb);
        QCOMPARE(stack.events(), QStringList{"web up"});
        QCOMPARE(stack.run({"down", "-f", listed(stack, "file").value(0)}).status, 0);
        QVERIFY(stack.becomesEmpty());
    }

    void aFolderThatNeverExistedStillFailsItsHook() {
        ScratchStack stack("hooks: {sweep: {command: <sweep run=1>, cwd: tpyo}}");
        QVERIFY(stack.up());
        QCOMPARE(stack.run({"down"}).status, 1);
        QCOMPARE(stack.events(), QStringList());
    }

    void aLinkAndItsFileAreOneStack_data() {
        QTest::addColumn<QString>("started");
        QTest::addColumn<QString>("named");
        QTest::newRow("by the file") << "config/dev.yaml"
                                     << "lastcall.yaml";
        QTest::newRow("by the link") << "lastcall.yaml"
                                     << "config/dev.yaml";
    }

    void aLinkAndItsFileAreOneStack() {
        QFETCH(const QString, started);
        QFETCH(const QString, named);
        ScratchStack stack;
        stack.write("config/dev.yaml", "services: {web: sleep 600}");
        QVERIFY(QFile::link("config/dev.yaml", stack.file()));
        QCOMPARE(stack.run({"up", "--detach", "-f", started}).status, 0);
        QCOMPARE(stack.run({"down", "-f", named}).status, 0);
        QCOMPARE(listed(stack, "state"), QStringList());
    }

    void checkoutsThatLinkToOneFileAreSeparateStacks() {
        ScratchStack stack("services: {web: {command: <web>}}");
        QVERIFY(stack.up({"web"}));
        const QString shared = stack.file();
        stack.useFolder("project/checkout");
        QVERIFY(QFile::link(shared, stack.file()));
        QVERIFY(stack.run({"down"}).error.contains("project/lastcall.yaml"));
        QCOMPARE(stack.events(), QStringList{"web up"});
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        QVERIFY(stack.sees("web up", 2));
    }
};

LASTCALL_TEST(MovedFolderTest, "moved_folder")

} // namespace lastcall::test

#include "moved_folder_test_posix.moc"
