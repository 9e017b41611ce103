#include "core/store/stack_paths.h"
#include "tests/process/commands/listed.h"
#include "tests/process/engine/stacks.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QFile>
#include <QJsonArray>
#include <QTest>

namespace lastcall::test {

/// `list`, `down --all`, and which stack a verb means.
class FindingTest : public QObject {
    Q_OBJECT

    /// Starts a stack of one worker from a file of that name.
    static bool startAs(ScratchStack &stack, const QString &file, const QString &worker) {
        stack.setFile("services: {" + worker + ": {command: <" + worker + ">}}");
        return (file == "lastcall.yaml" || QFile::rename(stack.file(), stack.path(file))) &&
               stack.run({"up", "--detach", "-f", file}).status == 0 && stack.sees(worker + " up");
    }

private slots:
    void listShowsEveryStackFromAnyFolder() {
        ScratchStack stack;
        QCOMPARE(stack.run({"list"}).out, "no stack is running\n");
        QCOMPARE(stack.run({"list", "--json"}).json()["stacks"], QJsonValue(QJsonArray()));
        stack.useFolder("blog");
        QVERIFY(startAs(stack, "lastcall.yaml", "web"));
        const os::ProcessId blog = engineOf(stack);
        stack.useFolder("shop");
        stack.setFile("services: {db: {command: <db hold=go>, stop: {timeout: 2m}}}\nshutdown_timeout: 5m");
        QVERIFY(stack.up({"db"}));
        stack.launch({"down"}, "down.out");
        QVERIFY(stack.sees("db signal"));

        stack.useFolder("elsewhere");
        QCOMPARE(listed(stack, "name"), QStringList({"blog", "shop"}));
        QCOMPARE(listed(stack, "state"), QStringList({"running", "shutting_down"}));
        const QJsonObject first = stack.run({"list", "--json"}).json()["stacks"].toArray().at(0).toObject();
        QCOMPARE(first["pid"].toInteger(), blog.pid);
        QCOMPARE(first["file"].toString(), first["folder"].toString() + "/lastcall.yaml");
        QCOMPARE(first["services"][0]["name"].toString(), "web");
        const CliResult table = stack.run({"list"});
        QCOMPARE(table.status, 0);
        QVERIFY2(table.out.simplified().contains("blog running " + QByteArray::number(blog.pid) + " 1/1 "), table.out);
        QCOMPARE(stack.run({"status"}).error.count("another stack"), 0);
    }

    void downAllStopsThemSideBySideAndEachInOrder() {
        ScratchStack stack;
        QCOMPARE(stack.run({"down", "--all"}).status, 0);
        QCOMPARE(stack.run({"down", "--all", "-f", "lastcall.yaml"}).status, 2);
        stack.useFolder("first");
        stack.setFile("services: {slow: {command: <slow hold=go>, stop: {timeout: 2m}}}\nshutdown_timeout: 5m");
        QVERIFY(stack.up({"slow"}));
        stack.useFolder("second");
        stack.setFile(tieredStack());
        QVERIFY(stack.up(tiers));

        stack.useFolder("elsewhere");
        QProcess &down = stack.launch({"down", "--all"}, "down.out");
        QVERIFY(stack.sees("sweep done") && stack.sees("slow signal"));
        QCOMPARE(down.state(), QProcess::Running);
        stack.write("../first/go");
        QCOMPARE(ScratchStack::exitStatusOf(down), 0);
        QStringList events = stack.events().mid(4);
        events.removeIf([](const QString &event) { return event.startsWith("slow"); });
        QCOMPARE(events, tieredShutdown);
        QCOMPARE(stack.read("down.out").count("shutdown (down) took"), 2);
        QVERIFY(stack.read("down.out").contains("sweep: done")); // Although it was over before its turn to be shown.
        QCOMPARE(listed(stack, "name"), QStringList());
        QVERIFY(stack.becomesEmpty());
    }

    void downNamesAStackOfTheSameFolderThatItLeaves() {
        ScratchStack stack;
        QVERIFY(startAs(stack, "other.yaml", "other") && startAs(stack, "lastcall.yaml", "web"));
        const CliResult down = stack.run({"down"});
        QVERIFY2(down.status == 0 && down.error.contains("other.yaml"), down.error);
        QCOMPARE(stack.events({"done"}), QStringList{"web done"});
    }

    void downAllFinishesAnInterruptedStackAndFailsIfAnyStepDid() {
        ScratchStack stack("hooks: {sweep: {command: <sweep run=1 status=3>, stage: cleanup}}");
        QVERIFY(stack.up());
        stack.killEverything();
        QVERIFY(stack.becomesEmpty());
        stack.useFolder("second");
        QVERIFY(startAs(stack, "lastcall.yaml", "web"));
        QCOMPARE(listed(stack, "state"), QStringList({"interrupted", "running"}));
        QCOMPARE(stack.run({"down", "--all"}).status, 1);
        QVERIFY(stack.events().contains("sweep done") && stack.events().contains("web done"));
        QCOMPARE(listed(stack, "state"), QStringList());
    }

    void aShutdownThatWasLostIsAFailureWhateverTheLastReportSays() {
        ScratchStack stack("services: {job: {command: <job run=1>}}");
        stack.shareHomeWithThisProcess();
        QCOMPARE(stack.run({"up"}).status, 0);
        for (const char *verb : {"down", "recover"}) {
            stack.write(store::StackPaths(stack.file()).stateFolder() + "/journal", "{\"vers");
            const CliResult result = stack.run({verb});
            QCOMPARE(result.status, 1);
            QVERIFY2(result.error.contains("damaged") && result.out.isEmpty(), result.out + result.error);
        }
    }

    void everyVerbActsOnTheOnlyStackOfTheFolder_data() {
        QTest::addColumn<bool>("hasOwnFile");
        QTest::newRow("the folder has no default file") << false;
        QTest::newRow("a default file was added since") << true;
    }

    void everyVerbActsOnTheOnlyStackOfTheFolder() {
        QFETCH(const bool, hasOwnFile);
        ScratchStack stack;
        QVERIFY(startAs(stack, "dev.yaml", "web"));
        if (hasOwnFile)
            stack.setFile("services: {other: {command: <other>}}");
        stack.useFolder("project/src/deep");
        int runs = 1;
        for (const QString call : {"status", "stop web", "start web", "restart web", "reload", "hooks", "logs web",
                                   "hooks add bye -- none", "hooks remove bye", "recover", "down"}) {
            const CliResult result = stack.run(call.split(' '));
            QVERIFY2(result.status == 0 && result.error.contains("dev.yaml"), qPrintable(call + ": " + result.error));
            // A worker that is asked to stop before it is up cannot catch that.
            if (call.contains("start"))
                QVERIFY(stack.sees("web up", ++runs));
        }
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events().count("web done"), 3);
        QCOMPARE(stack.events({"up"}).size(), 3);
    }

    void severalStacksAreNamedAndLeftAlone() {
        ScratchStack stack;
        QVERIFY(startAs(stack, "dev.yaml", "web") && startAs(stack, "test.yaml", "tests"));
        stack.setFile("services: {other: {command: <other>}}");
        for (const char *verb : {"status", "down", "stop", "start", "reload", "recover"}) {
            const CliResult result = stack.run({verb});
            QCOMPARE(result.status, 1);
            QVERIFY2(result.error.contains("dev.yaml") && result.error.contains("test.yaml"), result.error);
            QVERIFY2(!result.text().contains("not running"), verb);
        }
        QCOMPARE(stack.run({"status", "--json"}).json()["running"], QJsonValue(false));
        QVERIFY(stack.run({"hooks"}).error.contains("lastcall.yaml, which is none of those"));
        QVERIFY(QFile::remove(stack.file()));
        QVERIFY(stack.run({"up", "--detach"}).error.contains("dev.yaml"));
        QCOMPARE(stack.events(), QStringList({"web up", "tests up"}));
    }

    void theFoldersOwnStackComesFirst() {
        ScratchStack stack;
        QVERIFY(startAs(stack, "dev.yaml", "web"));
        stack.setFile("services: {own: {command: <own>}}");
        const CliResult up = stack.run({"up", "--detach"});
        QCOMPARE(up.status, 0);
        QVERIFY2(up.error.contains("another stack is running") && up.error.contains("dev.yaml"), up.error);
        QVERIFY(stack.sees("own up"));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events({"done"}), QStringList{"own done"});
    }

    void aFileThatIsNamedNeverMeansAnother() {
        ScratchStack stack;
        QVERIFY(startAs(stack, "lastcall.yaml", "web"));
        stack.write("test.yaml", "services: {tests: none}");
        const CliResult down = stack.run({"down", "-f", "test.yaml"});
        QCOMPARE(down.status, 0);
        QVERIFY2(down.error.contains("project/lastcall.yaml"), down.error);
        QCOMPARE(stack.events(), QStringList{"web up"});
    }

    void aStackInAFolderAboveOrBelowIsAnotherProject() {
        ScratchStack stack;
        stack.useFolder("project/part");
        QVERIFY(startAs(stack, "lastcall.yaml", "web"));
        stack.useFolder("project/part/example");
        stack.setFile("services: {example: {command: <example>}}");
        QCOMPARE(stack.run({"down"}).text(), "the stack is not running\n");
        stack.useFolder("project");
        stack.setFile("services: {whole: {command: <whole>}}");
        const CliResult down = stack.run({"down"});
        QVERIFY2(down.error.contains("part/lastcall.yaml"), down.error);
        QCOMPARE(stack.events(), QStringList{"web up"});
    }
};

LASTCALL_TEST(FindingTest, "finding")

} // namespace lastcall::test

#include "finding_test.moc"
