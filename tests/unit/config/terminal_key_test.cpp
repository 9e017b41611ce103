#include "core/config/stack_changes.h"
#include "core/config/stack_json.h"
#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QJsonArray>
#include <QTest>

namespace lastcall::test::terminal_key {

using namespace config;

class TerminalKeyTest : public QObject {
    Q_OBJECT

    /// What `check --json` says of each service, in the file's order.
    static QString usesIn(const Stack &stack) {
        const QJsonValue services = checkJson(stack).value("services");
        QStringList uses;
        for (const Service &service : stack.services)
            uses.append(services[service.name]["terminal"].toString());
        return uses.join(u' ');
    }

private slots:
    void aServiceFollowsTheStackUnlessItSaysOtherwise_data() {
        QTest::addColumn<QByteArray>("top");
        QTest::addColumn<QString>("uses");
        QTest::newRow("unset") << QByteArray() << "auto never never auto always never";
        QTest::newRow("auto") << QByteArray("terminal: Auto\n") << "auto never never auto always never";
        QTest::newRow("true") << QByteArray("terminal: true\n") << "always always always auto always never";
        QTest::newRow("false") << QByteArray("terminal: no\n") << "never never never auto always never";
    }

    void aServiceFollowsTheStackUnlessItSaysOtherwise() {
        QFETCH(const QByteArray, top);
        const Stack stack = Project().stack(top + "services:\n"
                                                  "  plain: x\n"
                                                  "  task: {command: x, task: true}\n"
                                                  "  probed: {command: x, ready: {log: up}}\n"
                                                  "  automatic: {command: x, terminal: auto}\n"
                                                  "  asking: {command: x, task: true, terminal: true}\n"
                                                  "  piped: {command: x, terminal: false}\n");
        QTEST(usesIn(stack), "uses");
        QCOMPARE(storedStack(storedJson(stack)), stack);
    }

    void anyOtherValueIsRefused() {
        const Loaded loaded = Project().load("services:\n  a: {command: x, terminal: tty}\n");
        QCOMPARE(placesOf(loaded.errors), QStringList{"lastcall.yaml:2"});
        VERIFY_CONTAINS(said(loaded.errors), "'terminal' cannot be 'tty'; write auto, true or false");
    }

    void otherToolsFilesKeepTheirMeaningWhenImported_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("uses");
        QTest::newRow("foreman") << "Procfile" << QByteArray("web: x\n") << "auto";
        QTest::newRow("supervisord") << "supervisord.conf" << QByteArray("[program:a]\ncommand=x\n") << "never";
        QTest::newRow("process-compose") << "process-compose.yaml"
                                         << QByteArray("processes:\n"
                                                       "  a: {command: x, is_tty: false}\n"
                                                       "  b: {command: x, is_tty: true}\n"
                                                       "  c: {command: x, is_interactive: true, is_tty: true}\n"
                                                       "  d: {command: x, is_interactive: true}\n")
                                         << "auto always always always";
    }

    void otherToolsFilesKeepTheirMeaningWhenImported() {
        QFETCH(const QString, name);
        QFETCH(const QByteArray, text);
        const Project project;
        const Imported imported = importStack(text, project.path(name), {});
        QCOMPARE(said(imported.loaded.errors + imported.loaded.warnings), "");
        QTEST(usesIn(*imported.loaded.stack), "uses");
        QTEST(usesIn(project.stack(imported.yaml.toUtf8())), "uses");
    }

    void aJournalWithoutTheKeyMeansPipes() {
        QJsonObject journal = storedJson(Project().stack("services: {a: x}"));
        journal["services"] = QJsonArray{QJsonObject{{"name", "a"}, {"command", "x"}}};
        QCOMPARE(usesIn(storedStack(journal).value()), "never");
    }

    void aChangeNeedsARestart() {
        const Project project;
        const Stack before = project.stack("services: {a: x, b: {command: x, terminal: false}}");
        const Stack after = project.stack("terminal: false\nservices: {a: x, b: x}");
        QCOMPARE(changesBetween(before, after), StackChanges{.changed = {"a"}});
        QVERIFY(!sameProcess(before.services[0], after.services[0]));
    }
};

LASTCALL_TEST(TerminalKeyTest, "terminal_key")

} // namespace lastcall::test::terminal_key

#include "terminal_key_test.moc"
