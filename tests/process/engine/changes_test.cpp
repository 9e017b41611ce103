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
        QVERIFY2(status.contains("`lastcall reload`") && status.contains("changed db; added worker"),
                 qPrintable(status));

        QCOMPARE(stack.run({"start", "worker"}).status, 0);
        QVERIFY(stack.sees("worker up"));
        QCOMPARE(stack.run({"start", "db"}).status, 0);
        QCOMPARE(stack.events().count("db up"), 1);
        QCOMPARE(stack.run({"reload"}).out, "restarted db\n");
        QVERIFY(!stack.run({"status"}).text().contains("reload"));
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
