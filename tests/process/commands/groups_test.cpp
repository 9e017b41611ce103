#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QJsonArray>
#include <QTest>

namespace lastcall::test::groups {

class GroupsTest : public QObject {
    Q_OBJECT

    static QString groupedStack() {
        return "services:\n"
               "  db: <db>\n"
               "  api: {command: <api say=hello>, depends_on: db}\n"
               "  worker: {command: <worker say=hello>, replicas: 2}\n"
               "  web: {command: <web say=hello>, depends_on: api}\n"
               "  mail: <mail>\n"
               "groups:\n"
               "  backend: [api, worker]\n";
    }

    static QString running(ScratchStack &stack) {
        const QJsonArray services = stack.run({"status", "--json"}).json().value("services").toArray();
        QStringList names;
        for (const QJsonValue service : services)
            if (service["state"] == "running")
                names.append(service["name"].toString());
        return names.join(u' ');
    }

private slots:
    void upStartsAGroupWithWhatItNeedsAndStopLeavesThatRunning() {
        ScratchStack stack(groupedStack());
        QCOMPARE(stack.run({"up", "--detach", "backend"}).status, 0);
        QCOMPARE(running(stack), "db api worker.1 worker.2");
        QCOMPARE(stack.run({"stop", "backend"}).text(), "");
        QCOMPARE(running(stack), "db");
        QCOMPARE(stack.run({"start", "backend", "mail"}).status, 0);
        QCOMPARE(running(stack), "db api worker.1 worker.2 mail");
    }

    void aVerbSaysWhatItTakesAlongFromOutsideTheGroup() {
        ScratchStack stack(groupedStack());
        QVERIFY(stack.up({"db", "api", "worker", "web", "mail"}));
        QCOMPARE(stack.run({"restart", "backend"}).text().trimmed(), "also restarted web, which depends on backend");
        QVERIFY(stack.sees("web up", 2));
        QCOMPARE(stack.run({"stop", "backend"}).text().trimmed(), "also stopped web, which depends on backend");
        QCOMPARE(running(stack), "db mail");

        QCOMPARE(stack.run({"start"}).status, 0);
        QVERIFY(!stack.run({"stop", "--force", "backend"}).out.contains("web"));
        QCOMPARE(running(stack), "db web mail");
    }

    void theOtherVerbsTakeAGroupToo() {
        ScratchStack stack(groupedStack());
        QVERIFY(stack.up({"db", "api", "worker", "web", "mail"}));
        QVERIFY(eventually([&] { return stack.run({"logs", "backend", "api"}).out.count("hello") == 3; }));
        QVERIFY(stack.run({"check"}).out.contains("group backend: api, worker"));
        for (const QStringList &call : {QStringList{"attach", "backend"}, QStringList{"run", "backend", "--", "x"}}) {
            const CliResult refused = stack.run(call);
            QVERIFY2(refused.status == 2 && refused.error.contains("is a group; name one of api"), refused.error);
        }
        const CliResult misspelt = stack.run({"stop", "bakend"});
        QVERIFY2(misspelt.status == 2 && misspelt.error.contains("backend"), misspelt.error);

        QCOMPARE(stack.run({"hooks", "add", "late", "--after", "backend", "--", "x"}).status, 0);
        const QJsonArray steps = stack.run({"hooks", "--json"}).json().value("steps").toArray();
        QStringList awaited;
        for (const QJsonValue step : steps)
            if (step["name"] == "late")
                awaited = step["waits_for"].toVariant().toStringList();
        awaited.sort();
        QCOMPARE(awaited.join(u' '), "api worker.1 worker.2");
    }

    void aGroupThatWasJustWrittenNeedsNoReload() {
        ScratchStack stack(groupedStack());
        QVERIFY(stack.up({"db", "api", "worker", "web", "mail"}));
        stack.write("lastcall.local.yaml", "groups: {mine: [api, mail]}");
        QCOMPARE(stack.run({"stop", "mine"}).text().trimmed(), "also stopped web, which depends on mine");
        QCOMPARE(running(stack), "db worker.1 worker.2");
        QCOMPARE(stack.run({"start", "mine"}).status, 0);
        QCOMPARE(running(stack), "db api worker.1 worker.2 mail");
    }

    void aLocalFileAwaitsAReloadAndABrokenOneChangesNothing() {
        ScratchStack stack(groupedStack());
        QVERIFY(stack.up({"db", "api", "worker", "web", "mail"}));
        stack.write("lastcall.local.yaml", "services:\n  web: {task: maybe}\n");
        for (const char *verb : {"check", "reload"}) {
            const CliResult refused = stack.run({verb});
            QVERIFY2(refused.status == 2 && refused.error.contains("lastcall.local.yaml:2: ") &&
                         !refused.error.startsWith("lastcall: "),
                     refused.error);
        }

        stack.write("lastcall.local.yaml", "services:\n  web: {env: {LEVEL: debug}}\n  mail: null\n");
        QVERIFY(stack.run({"check", "--json"}).json().value("local_file").toString().endsWith("/lastcall.local.yaml"));
        QVERIFY(stack.run({"status"}).out.contains("changed web; removed mail"));
        QCOMPARE(stack.run({"reload"}).text().trimmed(), "restarted web; removed mail");
        QVERIFY(QFile::remove(stack.path("lastcall.local.yaml")));
        QCOMPARE(stack.run({"reload"}).text().trimmed(), "restarted web; added mail");
    }
};

LASTCALL_TEST(GroupsTest, "groups")

} // namespace lastcall::test::groups

#include "groups_test.moc"
