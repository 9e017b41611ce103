#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QTest>

namespace lastcall::test {

/// Requests that cross, and a file that changes under a running stack.
class ChangesTest : public QObject {
    Q_OBJECT

    static QJsonObject pendingOf(ScratchStack &stack) {
        return stack.run({"status", "--json"}).json()["pending"].toObject();
    }
    static bool logs(ScratchStack &stack, const QString &service, const QByteArray &text) {
        return eventually([&] { return stack.run({"logs", service}).out.contains(text); });
    }

private slots:
    void aLaterStopWinsAndTheOverruledRequestFails() {
        for (const QStringList &call : {QStringList{"restart", "web"}, QStringList{"reload"}}) {
            const QString yaml = "services: {web: {command: <web hold=go>, stop: {timeout: 5m}, env: {V: %1}}}";
            ScratchStack stack(yaml.arg(1));
            QVERIFY(stack.up({"web"}));
            stack.setFile(yaml.arg(2));
            QProcess &first = stack.launch(call, "first.out");
            QVERIFY(stack.sees("web signal"));
            QProcess &stop = stack.launch({"stop", "web"}, "stop.out");
            // A reload is answered only when the old run has gone, so its overruling shows in nothing before that.
            if (call.size() == 1)
                QCOMPARE(stack.run({"stop", "--force", "web"}).status, 0);
            QCOMPARE(ScratchStack::exitStatusOf(first), 1);
            QVERIFY2(stack.read("first.out").contains("web was stopped meanwhile"), stack.read("first.out"));
            stack.write("go");
            QCOMPARE(ScratchStack::exitStatusOf(stop), 0);
            QCOMPARE(stack.service("web")["state"].toString(), "stopped");
            QCOMPARE(stack.events().count("web up"), 1);
        }
    }

    void aHookThatWasAddedKeepsItsOrderWhenItsServiceGainsReplicas() {
        ScratchStack stack("services: {web: {command: <web>}}");
        QVERIFY(stack.up({"web"}));
        QCOMPARE(stack.run({"hooks", "add", "dump", "--after", "web", "--", "x"}).status, 0);
        stack.setFile("services: {web: {command: <web>, replicas: 2}}");
        QCOMPARE(stack.run({"reload"}).status, 0);
        QCOMPARE(stack.run({"hooks", "--json"}).json()["steps"].toArray().last().toObject()["waits_for"].toArray(),
                 QJsonArray({"web.1", "web.2"}));
        stack.setFile("services: {site: {command: <web>}}");
        QVERIFY(stack.run({"reload"}).text().contains("'dump' was added with an order against 'web', which is gone"));
    }

    void startAndRestartUseTheFileAsItIsNowAndStatusNamesTheRest() {
        const QString yaml =
            "services:\n  web: {command: <web say=${FLAVOUR}>}\n  db: {command: <db say=${FLAVOUR}>}\n";
        ScratchStack stack(yaml);
        stack.write(".env", "FLAVOUR=lemon\n");
        QVERIFY(stack.up({"web", "db"}));
        QVERIFY(!stack.run({"status"}).text().contains("reload"));

        stack.write(".env", "FLAVOUR=cherry\n");
        stack.setFile(yaml + "  worker: {command: <worker>}\n");
        QCOMPARE(pendingOf(stack)["changed"].toArray(), QJsonArray({"web", "db"}));
        QCOMPARE(stack.run({"restart", "web"}).status, 0);
        QVERIFY(logs(stack, "web", "cherry"));
        const QString status = stack.run({"status"}).text();
        QVERIFY2(status.contains("`lastcall reload`") && status.contains("changed db; added worker."),
                 qPrintable(status));

        QCOMPARE(stack.run({"start", "worker"}).status, 0);
        QVERIFY(stack.sees("worker up"));
        QCOMPARE(stack.run({"start", "db"}).status, 0);
        QCOMPARE(stack.events().count("db up"), 1);
        QCOMPARE(stack.run({"reload"}).out, "restarted db\n");
        QVERIFY(!stack.run({"status"}).text().contains("reload"));
    }

    void variablesAloneAreNoChangeOfSettingsUnlessNoServiceShowsThem() {
        ScratchStack stack("services: {web: <web>, db: {command: <db>, env: {OWN: db}}}");
        stack.write(".env", "OWN=1\n");
        QVERIFY(stack.up({"web", "db"}));
        stack.write(".env", "OWN=2\n");
        QVERIFY(stack.run({"status"}).text().contains("changed web."));

        stack.setFile("services: {db: {command: <db>, env: {OWN: db}}}");
        QCOMPARE(stack.run({"reload"}).status, 0);
        stack.write(".env", "OWN=3\n");
        QVERIFY(pendingOf(stack)["hooks_or_settings"].toBool());
    }

    void aNewWarningOfTheFileIsGivenOnceByTheVerbThatUsesIt() {
        ScratchStack stack("services: {web: <web>}");
        stack.write(".env", "OLD FAULT\n");
        QVERIFY(stack.up({"web"}));
        QCOMPARE(stack.run({"restart", "web"}).text(), "");
        stack.write(".env", "OLD FAULT\nNEW FAULT\n");
        const QString text = stack.run({"restart", "web"}).text();
        QVERIFY2(text.contains(".env:2: warning: ") && !text.contains(".env:1:"), qPrintable(text));
        QCOMPARE(stack.run({"restart", "web"}).text(), "");
    }

    void verbsTellOfAServiceThatOnlyTheFileOrOnlyTheStackHas() {
        ScratchStack stack("services: {web: <web>, old: <old>}");
        QVERIFY(stack.up({"web", "old"}));
        stack.setFile("services: {web: <web>, fresh: <fresh>}");
        QCOMPARE(stack.run({"stop", "fresh"}).status, 0);
        QCOMPARE(stack.run({"stop", "fresh", "tpyo"}).status, 2);
        QCOMPARE(stack.events({"signal"}), QStringList());
        QCOMPARE(stack.run({"restart", "web"}).text(), "");
        QVERIFY(stack.run({"restart", "old"}).text().startsWith("old is no longer in the file"));
        QVERIFY(stack.sees("old up", 2));
    }

    void aRestartOfAllSaysWhatItLeavesOut() {
        ScratchStack stack("services: {web: <web>, broken: {command: [no-such-program]}}");
        QCOMPARE(stack.run({"up", "--detach"}).status, 1);
        QVERIFY(stack.run({"restart"}).text().contains("`lastcall restart broken`"));
        QCOMPARE(stack.run({"stop"}).status, 0);
        const CliResult restart = stack.run({"restart"});
        QVERIFY2(restart.status == 0 && restart.out.startsWith("nothing was restarted"), restart.out);
    }

    void aVerbNamesTheDependentsThatItTakesAlong() {
        ScratchStack stack("services: {db: <db>, web: {command: <web>, depends_on: db}}");
        QVERIFY(stack.up({"db", "web"}));
        QCOMPARE(stack.run({"restart", "web"}).text(), "");
        QCOMPARE(stack.run({"restart", "db"}).text().trimmed(), "also restarted web, which depends on db");
        QCOMPARE(stack.run({"stop", "db"}).text().trimmed(), "also stopped web, which depends on db");
    }

    void aFileThatConflictsWithAnAddedHookNamesThatHookAndOffersNoReload() {
        ScratchStack stack("services: {db: <db>, web: <web>}");
        QVERIFY(stack.up({"db", "web"}));
        QCOMPARE(stack.run({"hooks", "add", "first", "--", "x"}).status, 0);
        QCOMPARE(stack.run({"hooks", "add", "between", "--after", "db", "--before", "web", "--", "x"}).status, 0);
        QCOMPARE(stack.run({"hooks", "add", "last", "--", "x"}).status, 0);
        stack.setFile("services: {db: <db>, web: {command: <web>, depends_on: db}}");
        for (const char *verb : {"status", "restart", "reload"}) {
            const QString text = stack.run({verb}).text();
            QVERIFY2(text.contains("`lastcall hooks remove between`") && !text.contains("`lastcall reload`"),
                     qPrintable(text));
        }
        QCOMPARE(stack.run({"hooks", "remove", "between"}).status, 0);
        QCOMPARE(stack.run({"reload"}).status, 0);
    }

    void aBrokenFileChangesNothingAndIsReported() {
        ScratchStack stack("services: {web: <web>}");
        QVERIFY(stack.up({"web"}));
        stack.setFile("services:\n  web: {comand: x}\n");
        const CliResult restart = stack.run({"restart", "web"});
        QCOMPARE(restart.status, 2);
        QVERIFY2(restart.error.contains("lastcall.yaml:2: "), restart.error);
        QCOMPARE(stack.events(), QStringList{"web up"});
        QVERIFY(stack.run({"status"}).text().contains("lastcall.yaml:2: "));
        QCOMPARE(stack.run({"stop", "web"}).status, 0);
    }

    void withoutItsFileAServiceRestartsAsItWas() {
        ScratchStack stack("services: {web: <web>}");
        QVERIFY(stack.up({"web"}));
        QVERIFY(QFile::remove(stack.file()));
        const CliResult restart = stack.run({"restart", "web"});
        QCOMPARE(restart.status, 0);
        QVERIFY2(restart.text().contains("is gone"), restart.out);
        QVERIFY(stack.sees("web up", 2));
    }

    void aPartOfTheFileThatWouldMakeACycleIsRefused() {
        ScratchStack stack("services: {a: {command: <a>, depends_on: b}, b: {command: <b>}}");
        QVERIFY(stack.up({"a", "b"}));
        QCOMPARE(stack.run({"stop", "--force", "b"}).status, 0);
        stack.setFile("services: {a: {command: <a>}, b: {command: <b>, depends_on: a}}");
        const CliResult start = stack.run({"start", "b"});
        QCOMPARE(start.status, 2);
        QVERIFY2(start.error.contains("cycle") && start.error.contains("`lastcall reload`"), start.error);
        QCOMPARE(stack.run({"reload"}).status, 0);
        QCOMPARE(stack.run({"start", "b"}).status, 0);
    }

    void aStatusGivesItsFactsAsData() {
        ScratchStack stack("services:\n  db: {command: [no-such-program], env: {PATH: /nowhere/bin}}\n"
                           "  web: {command: <web>, depends_on: db}\n");
        QCOMPARE(stack.run({"up", "--detach"}).status, 1);
        const QJsonObject ending = stack.service("db")["ending"].toObject();
        QCOMPARE(ending["kind"].toString(), "not_launched");
        QCOMPARE(ending["search_path"].toString(), "/nowhere/bin");
        QCOMPARE(stack.service("web")["reason"].toObject()["kind"].toString(), "dependency_failed");
    }
};

LASTCALL_TEST(ChangesTest, "changes")

} // namespace lastcall::test

#include "changes_test.moc"
