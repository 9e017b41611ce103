#include "core/config/stack_json.h"
#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QJsonArray>
#include <QTest>

namespace lastcall::test::stack_file {

using namespace config;
using namespace std::chrono_literals;

class StackFileTest : public QObject {
    Q_OBJECT

    static QByteArray everyKey() { return sample("lastcall.yaml"); }

private slots:
    void readsEveryKey() {
        const Project project;
        const Stack stack = project.stack(everyKey());
        QCOMPARE(stack.name, "shop");
        QCOMPARE(stack.file, project.path("lastcall.yaml"));
        QCOMPARE(stack.shutdownTimeout, 2min);
        QCOMPARE(stack.logs, (Logs{1 << 20, 7}));
        QCOMPARE(stack.deleteOnExit, QStringList{project.path("tmp/web.pid")});

        const Service db = serviceOf(stack, "db");
        QCOMPARE(db.command.arguments, (QStringList{"redis-server", "--port", "6400"}));
        QCOMPARE(db.ready, (Readiness{{.kind = Probe::Kind::Tcp, .port = 6400}, 5s}));
        QCOMPARE(db.health, (Health{{.kind = Probe::Kind::Command, .command = {"redis-cli ping"}}, 1s, 2s, 3s, 4}));
        QCOMPARE(db.stop, (Stop{os::signalInt, {}, Stop::Target::Main, 1500ms, true}));

        const Service proxy = serviceOf(stack, "proxy");
        QVERIFY(proxy.daemon);
        QCOMPARE(proxy.ready.probe.status, 204);
        QCOMPARE(proxy.health.probe.host, "127.0.0.1");
        QCOMPARE(proxy.restart.when, When::Always);

        const Service migrate = serviceOf(stack, "migrate");
        QVERIFY(migrate.task);
        QCOMPARE(migrate.successCodes, (QList{2, 3}));
        QCOMPARE(migrate.endsStack, When::OnFailure);

        using Condition = Dependency::Condition;
        const Service web = serviceOf(stack, "web.2");
        QCOMPARE(web.declared, "web");
        QCOMPARE(web.replica, 2);
        QCOMPARE(web.cwd, project.path("web"));
        QCOMPARE(web.env, (Variables{{"MODE", "dev"}, {"PORT", "3002"}}));
        QCOMPARE(web.url, "http://localhost:3002");
        QCOMPARE(web.dependsOn,
                 (QList<Dependency>{{"db"}, {"migrate", Condition::Ended}, {"proxy", Condition::Order}}));
        QCOMPARE(web.restart, (Restart{When::OnFailure, 1s, 4s, 0}));
        QVERIFY(!web.autostart && !web.stdinOpen);
        QCOMPARE(serviceOf(stack, "queue").ready.probe.kind, Probe::Kind::Notify);

        QCOMPARE(stack.hooks.size(), 3);
        QCOMPARE(stack.hooks[0].stage, Stage::Drain);
        QCOMPARE(stack.hooks[1].stage, Stage::Stop);
        QCOMPARE(stack.hooks[1].after, (QStringList{"web.1", "web.2"}));
        QCOMPARE(stack.hooks[1].cwd, project.path("data"));
        QCOMPARE(stack.hooks[1].env.value("TO"), "backup");
        QCOMPARE(stack.hooks[2].stage, Stage::Cleanup);
    }

    void aBareCommandHasEveryDefault() {
        const Project project;
        const Stack stack = project.stack("services:\n  web: npm start\n");
        QCOMPARE(stack.name, "my café");
        QCOMPARE(serviceOf(stack, "web"), (Service{.name = "web",
                                                   .declared = "web",
                                                   .command = {"npm start"},
                                                   .cwd = project.folder(),
                                                   .terminal = TerminalUse::IfAttended}));
    }

    void hooksAloneAreAStack() { QCOMPARE(Project().stack("hooks: {bye: echo bye}").hooks.size(), 1); }

    void strongerVariablesWinAndCanUseWeakerOnes() {
        Project project;
        project.environment = {{"V", "inherited"}, {"OTHER", "x"}};
        project.write(".env", "V=$V,file");
        project.write("web.env", "V=$V,web-file");
        const Stack stack = project.stack("env: {V: '${V},stack'}\n"
                                          "services: {web: {command: x, env_file: web.env, env: ['V=${V},web']}}");
        QCOMPARE(serviceOf(stack, "web").env, (Variables{{"V", "inherited,file,stack,web-file,web"}}));
    }

    void expandsListsButLeavesShellStringsAlone() {
        Project project;
        project.environment = {{"A", "x: [y"}, {"EMPTY", ""}};
        const Stack stack = project.stack("services:\n  shell: echo ${A} $$\n"
                                          "  list: [echo, '${A}', '${EMPTY:-${B:-d}}', '${EMPTY-d}', '$${A}', $A]");
        QCOMPARE(serviceOf(stack, "shell").command.shell, "echo ${A} $$");
        QCOMPARE(serviceOf(stack, "list").command.arguments, (QStringList{"echo", "x: [y", "d", "", "${A}", "$A"}));
    }

    void variablesArriveAsTyped() {
        const Stack stack = Project().stack(
            "env:\n  A: no\n  B: 01234\n  C: 1.10\n  D: null\n  E: ~ # c\n  F:\n  null: x\nhooks: {h: x}");
        QCOMPARE(stack.env,
                 (Variables{
                     {"A", "no"}, {"B", "01234"}, {"C", "1.10"}, {"D", "null"}, {"E", "~"}, {"F", ""}, {"null", "x"}}));
    }

    void aStrayByteOrderMarkIsNoPartOfAValue() {
        const config::Loaded loaded =
            Project().load("hooks: {h: x}\nenv:\n  A: \xef\xbb\xbfx\xef\xbb\xbf\n  B: \"\\ufeff\\ufeffy\"");
        QCOMPARE(loaded.stack.value_or(Stack()).env, (Variables{{"A", "x"}, {"B", "y"}}));
        QCOMPARE(placesOf(loaded.warnings), QStringList{"lastcall.yaml:3"});
    }

    void mergesAnchors() {
        const Stack stack = Project().stack("x-a: &a {command: a, task: true}\nx-b: &b {command: b, url: u}\n"
                                            "services:\n  one: {task: false, <<: [*a, *b]}\n  two: *b");
        QCOMPARE(serviceOf(stack, "one").command.shell, "a");
        QCOMPARE(serviceOf(stack, "one").url, "u");
        QVERIFY(!serviceOf(stack, "one").task);
        QCOMPARE(serviceOf(stack, "two").command.shell, "b");
    }

    void eachReplicaCanDiffer() {
        const Stack stack = Project().stack("services:\n  w: {command: a, env: {A: 1}, replicas: [{}, {env: {B: 2}}]}");
        QCOMPARE(serviceOf(stack, "w.1").env, (Variables{{"A", "1"}}));
        QCOMPARE(serviceOf(stack, "w.2").env, (Variables{{"A", "1"}, {"B", "2"}}));
    }

    void aScriptMayHoldTabs() {
        const Stack stack = Project().stack("services:\n  a: |\n    if x; then\n    \ty\n    fi\n");
        QCOMPARE(serviceOf(stack, "a").command.shell, "if x; then\n\ty\nfi\n");
    }

    void checkJsonHasTheDocumentedShape() {
        const Project project;
        const QJsonObject json = checkJson(project.stack(everyKey()));
        const QJsonValue migrate = json["services"]["migrate"];
        QCOMPARE(migrate["command"], "./migrate.sh");
        QCOMPARE(migrate["cwd"], project.folder());
        QCOMPARE(migrate["env"], (QJsonObject{{"MODE", "dev"}}));
        QCOMPARE(migrate["depends_on"], QJsonArray{"db"});
        QCOMPARE(migrate["stop"]["signal"], "TERM");
        QCOMPARE(migrate["stop"]["timeout_ms"], 10000);
        QCOMPARE(json["hooks"]["sweep"]["command"], QJsonArray{"./sweep.sh"});
    }

    void aStoredStackReadsBackEqual() {
        const Stack stack = Project().stack(everyKey());
        QCOMPARE(storedStack(storedJson(stack)), stack);
        for (const Hook &hook : stack.hooks)
            QCOMPARE(storedHook(storedJson(hook)), hook);
    }

    void damagedJsonGivesNoStack() {
        const QJsonObject good = storedJson(Project().stack(everyKey()));
        for (const QString &key : good.keys()) {
            QJsonObject damaged = good;
            damaged[key] = true;
            QVERIFY2(!storedStack(damaged), qPrintable(key));
        }
        QVERIFY(!storedStack({}));
        QVERIFY(!storedHook({{"name", "a"}}));
        QVERIFY(!storedHook({{"name", "a"}, {"command", "x"}, {"stage", "late"}}));
    }

    void findsTheNearestFileAbove() {
        const Project project;
        project.write("lastcall.yaml", "");
        project.write("Procfile", "");
        project.write("a/b/Procfile", "");
        QCOMPARE(findStackFile(project.path("a")), project.path("lastcall.yaml"));
        QCOMPARE(findStackFile(project.path("a/b")), project.path("a/b/Procfile"));
    }

    void findsAnotherToolsFileOnlyInTheFolderItself() {
        const Project project;
        project.write("a/supervisord.conf", "");
        project.write("a/b/other", "");
        project.write("c/process-compose.yml", "");
        QCOMPARE(findStackFile(project.path("a")), project.path("a/supervisord.conf"));
        QCOMPARE(findStackFile(project.path("a/b")), std::nullopt);
        QCOMPARE(findStackFile(project.path("c")), project.path("c/process-compose.yml"));

        // Within a project, it counts only for someone who names that folder.
        project.write("lastcall.yaml", "");
        QCOMPARE(findStackFile(project.path("a")), project.path("lastcall.yaml"));
        QCOMPARE(stackFileIn(project.path("a")), project.path("a/supervisord.conf"));
        QCOMPARE(stackFileIn(project.path("a/b")), std::nullopt);
    }
};

LASTCALL_TEST(StackFileTest, "stack_file")

} // namespace lastcall::test::stack_file

#include "stack_file_test.moc"
