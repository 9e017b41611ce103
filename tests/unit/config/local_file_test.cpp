#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QTest>

namespace lastcall::test::local_file {

using namespace config;

class LocalFileTest : public QObject {
    Q_OBJECT

    static Loaded merged(const Project &project, const QByteArray &shared, const QByteArray &local) {
        project.write("lastcall.local.yaml", local);
        return project.load(shared);
    }

private slots:
    void givesTheStackOfOneFileThatSaysItAll_data() {
        QTest::addColumn<QByteArray>("shared");
        QTest::addColumn<QByteArray>("local");
        QTest::addColumn<QByteArray>("whole");
        const auto service = [](const char *name, const char *shared, const char *local, const char *whole) {
            const QByteArray others = "services:\n  b: x\n  c: x\n  a: ";
            QTest::newRow(name) << others + shared << QByteArray("services:\n  a: ") + local << others + whole;
        };
        service("maps merge", "{command: x, env: {A: 1, B: 2}, stop: {signal: INT}}",
                "{env: {B: 3, C: 4}, stop: {timeout: 1s}}",
                "{command: x, env: {A: 1, B: 3, C: 4}, stop: {signal: INT, timeout: 1s}}");
        service("lists replace", "{command: [x, y], depends_on: [b], watch: [.]}",
                "{command: [z], depends_on: [c], watch: []}", "{command: [z], depends_on: [c]}");
        service("a bare command gets keys", "x", "{autostart: false}", "{command: x, autostart: false}");
        service("a bare command replaces the command", "{command: x, cwd: d}", "y", "{command: y, cwd: d}");
        service("a list of variables is a map", "{command: x, env: [A=1, B=2]}", "{env: {B: 3}}",
                "{command: x, env: {A: 1, B: 3}}");
        service("a list of dependencies is a map", "{command: x, depends_on: [b]}", "{depends_on: {c: started}}",
                "{command: x, depends_on: {b: ready, c: started}}");
        service("short forms get keys", "{command: x, restart: always, watch: .}",
                "{restart: {limit: 1}, watch: {ignore: tmp}}",
                "{command: x, restart: {when: always, limit: 1}, watch: {paths: ., ignore: tmp}}");
        service("another probe", "{command: x, ready: {http: 'http://localhost/', status: 204, timeout: 5s}}",
                "{ready: {log: up}}", "{command: x, ready: {log: up, timeout: 5s}}");
        service("null removes", "{command: x, schedule: 5m, env: {A: 1, B: 2}}", "{schedule: null, env: {A: ~}}",
                "{command: x, env: {B: 2}}");
        service("nothing changes nothing", "{command: x, cwd: d}", "", "{command: x, cwd: d}");

        const auto file = [](const char *name, const char *shared, const char *local, const char *whole) {
            QTest::newRow(name) << QByteArray(shared) << QByteArray(local) << QByteArray(whole);
        };
        file("empty", "services: {a: x}", "", "services: {a: x}");
        file("only comments", "services: {a: x}", "# mine\n", "services: {a: x}");
        file("services come and go", "services: {a: x, b: x}", "services: {a: null, c: y}\ngroups: {g: [b, c]}",
             "services: {b: x, c: y}\ngroups: {g: [b, c]}");
        file("the shared file sees my variables", "env: {P: 1}\nservices: {a: [x, '${P}']}", "env: {P: 2}",
             "env: {P: 2}\nservices: {a: [x, '2']}");
        file("an anchor's other users stay", "x-n: &n {command: x, env: {A: 1}}\nservices: {a: *n, b: {<<: *n}}",
             "services: {b: {env: {A: 2}}}", "services: {a: {command: x, env: {A: 1}}, b: {command: x, env: {A: 2}}}");
        file("saved on Windows", "services: {a: x}", "\xef\xbb\xbfservices:\r\n  a: y\r\n", "services: {a: y}");
    }

    void givesTheStackOfOneFileThatSaysItAll() {
        QFETCH(const QByteArray, shared);
        QFETCH(const QByteArray, local);
        QFETCH(const QByteArray, whole);
        const Project project;
        const Stack expected = project.stack(whole);
        const Loaded loaded = merged(project, shared, local);
        QCOMPARE(said(loaded.errors + loaded.warnings), "");
        QCOMPARE(loaded.stack, expected);
    }

    void anErrorNamesTheFileThatItIsIn_data() {
        QTest::addColumn<QByteArray>("local");
        QTest::addColumn<QString>("error");
        const auto row = [](const char *name, const char *local, const char *error) {
            QTest::newRow(name) << QByteArray(local) << error;
        };
        row("syntax", "services:\n  db: a: b\n", "lastcall.local.yaml:2: ");
        row("no map", "- db\n", "lastcall.local.yaml:1: ");
        row("a value", "services:\n  db:\n    stop: {timeout: soon}\n", "lastcall.local.yaml:3: 'timeout' cannot be");
        row("a key", "services:\n  db:\n    evn: {}\n", "lastcall.local.yaml:3: unknown key 'evn'");
        row("a misspelt service", "services:\n  bd: {cwd: d}\n", "lastcall.local.yaml:2: 'bd' has no command");
        row("a group", "\ngroups: {g: [bd]}\n", "lastcall.local.yaml:2: there is no service or group 'bd'");
        row("a taken name", "services: {all: x}\n",
            "lastcall.local.yaml:1: duplicate name 'all': it is already on line 4 of lastcall.yaml");
        row("a removal", "services:\n  db: null\n",
            "lastcall.local.yaml:2: 'db' is removed here, but line 3 of lastcall.yaml still names it");
        row("a contradiction", "services:\n  api: {schedule: 5m}\n",
            "lastcall.local.yaml:2: a service with a 'schedule'");
    }

    void anErrorNamesTheFileThatItIsIn() {
        QFETCH(const QByteArray, local);
        QFETCH(const QString, error);
        const Loaded loaded = merged(
            Project(), "services:\n  db: x\n  api: {command: x, depends_on: db, restart: always}\ngroups: {all: api}",
            local);
        QVERIFY2(said(loaded.errors).startsWith(error), qPrintable(said(loaded.errors)));
        QVERIFY(!loaded.stack);
    }

    void anErrorInTheSharedFileStaysThere() {
        const Loaded loaded =
            merged(Project(), "services:\n  db:\n    command: x\n    task: maybe\n", "services: {db: {cwd: d}}");
        QCOMPARE(placesOf(loaded.errors), QStringList{"lastcall.yaml:4"});
    }

    void removingWhatIsNotThereGetsAWarning() {
        const Loaded loaded = merged(Project(), "services: {db: x}", "services:\n  bd: null\n");
        QVERIFY(loaded.stack);
        QCOMPARE(placesOf(loaded.warnings), QStringList{"lastcall.local.yaml:2"});
    }

    void aLocalFileThatCannotBeReadIsNotPassedOver() {
        const Project project;
        project.write("lastcall.local.yaml/inside", "");
        VERIFY_CONTAINS(said(project.load("services: {a: x}").errors), "cannot read the local file");
    }

    void unsavedTextTakesThePlaceOfTheLocalFile() {
        const Project project;
        project.write("lastcall.local.yaml", "services: {a: saved}");
        const auto parsed = [&](const QByteArray &local) {
            return parseStack("services: {a: shared}", local, project.path("lastcall.yaml"), {});
        };
        QCOMPARE(serviceOf(parsed("services: {a: unsaved}").stack.value_or(Stack()), "a").command.shell, "unsaved");
        QCOMPARE(serviceOf(parsed("").stack.value_or(Stack()), "a").command.shell, "shared");
        QCOMPARE(placesOf(parsed("\nservices: {a: {task: maybe}}").errors), QStringList{"lastcall.local.yaml:2"});
    }

    void anotherToolsFileHasOneTooButImportLeavesItOut() {
        const Project project;
        project.write("lastcall.local.yaml", "hooks: {mine: x}");
        const Loaded loaded = project.load("web: x\n", "Procfile");
        QCOMPARE(loaded.localFile, project.path("lastcall.local.yaml"));
        QCOMPARE(loaded.stack.value_or(Stack()).hooks.size(), 1);
        const QString imported = importStack(project.path("Procfile"), {}).yaml;
        QVERIFY2(imported.contains("web") && !imported.contains("mine"), qPrintable(imported));
    }

    void eachStackHasItsOwn() {
        const Project project;
        QCOMPARE(localFileFor(project.path("ci.yaml")), project.path("ci.local.yaml"));
        QCOMPARE(localFileFor(project.path("supervisord.conf")), project.path("lastcall.local.yaml"));
        QCOMPARE(localFileFor(project.path("lastcall.local.yaml")), "");
        project.write("lastcall.yaml", "");
        project.write("lastcall.local.yml", "");
        QCOMPARE(localFileFor(project.path("lastcall.yaml")), project.path("lastcall.local.yml"));
        QCOMPARE(localFileFor(project.path("Procfile")), "");
    }
};

LASTCALL_TEST(LocalFileTest, "local_file")

} // namespace lastcall::test::local_file

#include "local_file_test.moc"
