#include "core/config/values.h"
#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QTest>

namespace lastcall::test::bad_input {

using namespace config;

class BadInputTest : public QObject {
    Q_OBJECT

private slots:
    void namesTheLineAndTheCause_data() {
        QTest::addColumn<QByteArray>("file");
        QTest::addColumn<int>("line");
        QTest::addColumn<QString>("cause");
        const auto file = [](const char *name, const QByteArray &text, int line, const char *cause) {
            QTest::newRow(name) << text << line << QString(cause);
        };
        const auto key = [&](const char *text, const char *cause) {
            file(text, "services:\n  web:\n    command: x\n    " + QByteArray(text), 4, cause);
        };
        key("depend_on: [a]", "did you mean 'depends_on'?");
        key("environment: {}", "did you mean 'env'?");
        key("colour: red", "the keys here are command, cwd");
        key("image: redis", "not containers");
        key("command: y", "duplicate 'command': it is already on line 3");
        key("depends_on: [wbe]", "there is no service 'wbe'; did you mean 'web'?");
        file("itself", "services:\n  web: {command: x, depends_on: web}", 2, "cycle: web -> web");
        key("stop: {timeout: 10 parsecs}", "such as 500ms, 10s or 2m");
        key("stop: {timeout: -1}", "a duration");
        key("stop: {signal: TREM}", "such as TERM");
        key("stop: {timeout:5s}", "a space after the colon");
        key("stop: ./stop.sh", "must be a map");
        key("ready: {timeout: 0}", "at least 1ms");
        key("ready: {tcp: 70000}", "a port from 1 to 65535");
        key("ready: {http: localhost}", "a URL such as");
        key("ready: {log: '(up'}", "a regular expression");
        key("ready: {tcp: 1, log: up}", "one kind of probe");
        key("ready: {tcp: 1, status: 200}", "belongs to an http probe");
        key("health: {interval: 1s}", "has no probe");
        key("restart: sometimes", "never, on-failure or always");
        key("task: maybe", "true or false");
        key("replicas: 0", "1 or more");
        key("replicas: [3]", "a replica is a map");
        key("cwd: ${NOWHERE}", "the variable NOWHERE is not set");
        key("cwd: ${A:?give a folder}", "give a folder");
        key("cwd: ${A", "cannot read a ${...}");
        key("env: {A: [1]}", "where one value belongs");
        key("env_file: absent.env", "there is no such file");
        key("url: \"C:\\Users\"", "backslash");
        key("url: \"a\\0b\"", "NUL");
        key("url: a\x04", "control character");
        key("url: ! test -f x", "leading '!'");
        key("url: *nothing", "names no anchor");
        key("url: a: b", "colon");
        file("empty", "", 1, "no services and no hooks");
        file("text", "hello", 1, "must be a map");
        file("misspelt command", "services:\n  web:\n    cmd: x", 3, "did you mean 'command'?");
        file("no command", "services:\n  web:\n    cwd: x", 2, "has no command");
        file("empty program", "services:\n  web: ['']", 2, "program's name is empty");
        file("list of services", "services:\n  - web", 1, "with no dashes");
        file("same service", "services:\n  web: a\n  web: b", 3, "already on line 2");
        file("service and hook", "services:\n  web: a\nhooks:\n  web: b", 4, "duplicate name 'web'");
        file("replica's name", "services:\n  a: {command: x, replicas: 2}\n  a.2: y", 3, "duplicate name 'a.2'");
        file("long name", "services:\n  " + QByteArray(101, 'a') + ": x", 2, "longer than 100 bytes");
        file("cycle", "services:\n  a: {command: x, depends_on: b}\n  b: {command: x, depends_on: a}", 3,
             "b -> a -> b");
        file("hook as dependency", "hooks: {h: x}\nservices:\n  a: {command: x, depends_on: h}", 3, "is a hook");
        file("against the stages", "services: {a: x}\nhooks:\n  h: {command: x, stage: drain, after: a}", 3,
             "the stages run as");
        file("unknown step", "hooks:\n  h: {command: x, before: db}", 2, "no service or hook 'db'");
        file("tab", "services:\n\tweb: x", 2, "a tab is used as indentation");
        file("tab after spaces", "services:\n  web:\n  \tcommand: x", 3, "a tab is used as indentation");
        file("no-break space", "services:\n\xc2\xa0\xc2\xa0web: x", 2, "no-break");
        file("no-break space after a key", "name:\xc2\xa0shop\nhooks: {h: x}", 1, "no-break");
        file("code fence", "```yaml\nhooks: {h: x}\n```", 1, "Markdown");
        file("open quote", "services:\n  a: \"echo\n  b: x\n", 2, "never closed");
        file("open bracket", "services:\n  a: [echo,\n", 2, "bracket");
        file("two documents", "hooks: {a: x}\n---\nhooks: {b: x}", 3, "second YAML document");
        file("stray comma", ",", 1, "stray comma");
        file("alias in itself", "x-a: &a [*a]", 1, "inside the value");
        file("own folder", "hooks: {a: x}\ndelete_on_exit: [.]", 2, "does not hold the stack");
        file("size", "hooks: {a: x}\nlogs: {max_size: big}", 2, "such as 500KB");
    }
    void namesTheLineAndTheCause() {
        QFETCH(QByteArray, file);
        QFETCH(int, line);
        QFETCH(QString, cause);
        const Loaded loaded = Project().load(file);
        QVERIFY(!loaded.stack);
        VERIFY_CONTAINS(said(loaded.errors), cause);
        QVERIFY2(loaded.errors.size() == 1, qPrintable(said(loaded.errors)));
        QCOMPARE(loaded.errors.first().line, line);
    }

    void reportsSeveralErrorsInTheOrderOfTheirLines() {
        const Loaded loaded = Project().load("services:\n  a: {command: x, depends_on: nobody, replicas: 3}\n"
                                             "  b: {command: x, task: 7}\nnmae: y");
        QCOMPARE(loaded.errors.size(), 3);
        for (int i = 0; i < 3; ++i)
            QCOMPARE(loaded.errors[i].line, i + 2);
    }

    void saysWhyAFileCannotBeRead() {
        const Project project;
        VERIFY_CONTAINS(said(loadStack(project.path("absent.yaml"), {}).errors), "no such file");
        VERIFY_CONTAINS(said(loadStack(project.folder(), {}).errors), "it is a folder");
        VERIFY_CONTAINS(said(project.load("A=1", ".env").errors), "nothing to run");
    }

    void warnsOfAVariableWithoutBraces() {
        QCOMPARE(said(Project().load("hooks: {a: x}\nenv: {PATH: '/x:$PATH'}").warnings),
                 "lastcall.yaml:2: $PATH stays as it is here; write ${PATH} to expand it\n");
    }

    void readsDurations_data() {
        QTest::addColumn<int>("milliseconds");
        for (const auto &[text, value] : QList<std::pair<const char *, int>>{{"500ms", 500},
                                                                             {"10s", 10'000},
                                                                             {"2m", 120'000},
                                                                             {"1h", 3'600'000},
                                                                             {"1.5", 1500},
                                                                             {"0", 0},
                                                                             {"1m30s", 90'000},
                                                                             {"10 S", 10'000},
                                                                             {"s", -1},
                                                                             {"1m30", -1},
                                                                             {"1e3", -1},
                                                                             {"1,5s", -1},
                                                                             {"999h", -1}})
            QTest::newRow(text) << value;
    }
    void readsDurations() {
        QFETCH(int, milliseconds);
        QCOMPARE(parseDuration(QTest::currentDataTag()).value_or(Duration(-1)).count(), milliseconds);
    }

    void showsACommandAsOneWouldTypeIt() {
        QCOMPARE(displayText({{}, {"echo", "a b", "it's", "", "--x=1"}}), R"(echo 'a b' 'it'\''s' '' --x=1)");
    }
};

LASTCALL_TEST(BadInputTest, "bad_input")

} // namespace lastcall::test::bad_input

#include "bad_input_test.moc"
