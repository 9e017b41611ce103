#include "tests/process/commands/listed.h"
#include "tests/process/commands/stalled_log_posix.h"
#include "tests/process/engine/stacks.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QDir>
#include <QFile>
#include <QTest>

#include <algorithm>

namespace lastcall::test {

/// A real engine of the release 661f75f, which is left running while the programs are upgraded.
class UpgradeTest : public QObject {
    Q_OBJECT

    static QString releaseFolder() { return qEnvironmentVariable("LASTCALL_RELEASE_PROGRAMS"); }
    static QString installed(const ScratchStack &stack) { return stack.home() + "/bin/lastcall"; }

    /// As a package manager does: running processes keep the old files, and the paths lead to the new ones.
    static bool install(const ScratchStack &stack, const QString &from) {
        QDir(stack.home()).mkdir("bin");
        return std::ranges::all_of(QStringList{"/lastcall", "/lastcall-keeper"}, [&](const QString &program) {
            const QString target = stack.home() + "/bin" + program;
            QFile::remove(target);
            return QFile::copy(from + program, target);
        });
    }

    /// Starts the tiered stack with the release's programs, and then puts this build's in their place.
    static bool startAndUpgrade(ScratchStack &stack) {
        return install(stack, releaseFolder()) && stack.run(installed(stack), {"list"}).status == 2 &&
               stack.run(installed(stack), {"up", "--detach"}).status == 0 &&
               std::ranges::all_of(tiers, [&](const QString &name) { return stack.sees(name + " up"); }) &&
               install(stack, buildPath("bin")) && stack.run(installed(stack), {"list"}).status == 0;
    }

private slots:
    void initTestCase() {
        if (releaseFolder().isEmpty())
            QSKIP("LASTCALL_RELEASE_PROGRAMS names no folder with the programs of the release; `./dev test` builds "
                  "them where the checkout has its history");
    }

    void everyVerbDrivesItsEngine() {
        ScratchStack stack(tieredStack());
        QVERIFY(startAndUpgrade(stack));
        const os::ProcessId engine = engineOf(stack);
        QCOMPARE(listed(stack, "state"), QStringList{"running"});
        QVERIFY(stack.run({"up"}).error.contains("already running"));
        QVERIFY(stack.run({"recover"}).out.contains("the stack is running"));
        QVERIFY(stack.run({"logs"}).out.contains("web started"));
        QVERIFY(stack.run({"attach", "web"}).error.contains("started by an older Lastcall"));
        for (const auto &[call, state] :
             {std::pair("stop web", "stopped"), std::pair("start web", "running"), std::pair("restart api", "running"),
              std::pair("stop --force web", "stopped"), std::pair("start", "running")}) {
            const CliResult result = stack.run(QString(call).split(' '));
            QVERIFY2(result.status == 0, call + (": " + result.error));
            QCOMPARE(stack.service("web")["state"].toString(), state);
        }
        QCOMPARE(stack.service("api")["restarts"].toInt(), 1);

        stack.setFile(tieredStack().replace("hooks:", "  extra: {command: <extra>}\nhooks:"));
        QCOMPARE(stack.run({"reload"}).out, "added extra\n");
        QCOMPARE(stack.run({"hooks", "add", "late", "--stage", "cleanup", "--", "touch", "late.ran"}).status, 0);
        QCOMPARE(stack.run({"hooks", "remove", "dump"}).status, 0);
        const QByteArray plan = stack.run({"hooks"}).out;
        QVERIFY2(plan.contains("touch late.ran") && !plan.contains("dump"), plan);
        QVERIFY(engineOf(stack) == engine);

        QCOMPARE(stack.run({"down"}).status, 0);
        QVERIFY(QFile::exists(stack.path("late.ran")));
        QCOMPARE(stack.report()["recovered"], QJsonValue(false));
        QVERIFY(stack.becomesEmpty());
    }

    void aGroupWorksThoughItsEngineKnowsNone() {
        ScratchStack stack(tieredStack());
        QVERIFY(startAndUpgrade(stack));
        stack.write("lastcall.local.yaml", "groups: {backend: [db, api]}");
        QCOMPARE(stack.run({"restart", "backend"}).text(), "also restarted web, which depends on backend\n");
        QCOMPARE(stack.run({"stop", "backend"}).text(), "also stopped web, which depends on backend\n");
        QCOMPARE(stack.run({"start", "backend"}).status, 0);
        QCOMPARE(stack.service("api")["state"].toString(), "running");
        QCOMPARE(stack.service("web")["state"].toString(), "stopped");
        QCOMPARE(stack.run({"hooks", "add", "late", "--after", "backend", "--", "true"}).status, 0);
        QVERIFY(stack.run({"reload"}).error.contains("does not read lastcall.local.yaml"));
    }

    void theNewProgramsTakeOverWhenItsEngineIsKilled_data() {
        QTest::addColumn<bool>("duringShutdown");
        QTest::newRow("while it runs") << false;
        QTest::newRow("during the shutdown") << true;
    }

    void theNewProgramsTakeOverWhenItsEngineIsKilled() {
        QFETCH(const bool, duringShutdown);
        ScratchStack stack(tieredStack("hold=go"));
        stack.write("web.pid");
        QVERIFY(startAndUpgrade(stack));
        const os::ProcessId old = engineOf(stack);
        if (duringShutdown) {
            stack.launch({"down"}, "down.out");
            QVERIFY(stack.sees("api signal"));
        }
        killOutright(old);
        QVERIFY(
            eventually([&] { return !os::isAlive(old) && listed(stack, "state") == QStringList{"shutting_down"}; }));
        stack.write("go");
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QVERIFY(!QFile::exists(stack.path("web.pid")));
        const QJsonObject report = stack.report();
        QCOMPARE(report["trigger"].toString(), duringShutdown ? "down" : "engine-died");
        QVERIFY(report["recovered"].toBool() && report["clean"].toBool());
    }

    void downAllResumesItsSuspendedEngine() {
        ScratchStack stack(tieredStack());
        QVERIFY(startAndUpgrade(stack));
        suspend(engineOf(stack));
        QVERIFY(eventually([&] { return stack.run({"status"}).error.contains("is suspended"); }));
        QCOMPARE(listed(stack, "state"), QStringList{"suspended"});
        QCOMPARE(stack.run({"down", "--all"}).status, 0);
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QVERIFY(stack.becomesEmpty());
    }

    void downReplacesItsStuckEngine() {
        ScratchStack stack(tieredStack());
        StalledLog log(stack);
        QVERIFY(startAndUpgrade(stack) && log.stall());
        const CliResult down = stack.run({"down"});
        QVERIFY2(down.status == 0 && down.error.contains("has been killed"), down.out + down.error);
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QVERIFY(stack.becomesEmpty());
    }

    void itsStackIsFoundInARenamedFolder() {
        ScratchStack stack(tieredStack());
        QVERIFY(startAndUpgrade(stack) && stack.renameFolder("renamed"));
        QCOMPARE(listed(stack, "folder"), QStringList{QDir(stack.path()).canonicalPath()});
        QVERIFY(stack.run({"up"}).error.contains("already running"));
        // The release's engine cannot run its hooks there, but one that takes over can.
        killOutright(engineOf(stack));
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events().mid(3), tieredShutdown);
    }

    void theReleasesVerbsDriveANewEngine() {
        ScratchStack stack(tieredStack());
        QVERIFY(stack.up(tiers));
        const QString old = releaseFolder() + "/lastcall";
        QCOMPARE(stack.run(old, {"status", "--json"}).json()["pid"].toInteger(), stack.engine().processId());
        QVERIFY(stack.run(old, {"up"}).error.contains("already running"));
        QCOMPARE(stack.run(old, {"down"}).status, 0);
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QCOMPARE(stack.run(old, {"report", "--json"}).json()["clean"], QJsonValue(true));
    }
};

LASTCALL_TEST(UpgradeTest, "upgrade")

} // namespace lastcall::test

#include "upgrade_test_posix.moc"
