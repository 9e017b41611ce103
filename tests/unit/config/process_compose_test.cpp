#include "core/config/import/host.h"
#include "core/config/values.h"
#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QTest>

namespace lastcall::test::process_compose {

using namespace config;
using namespace std::chrono_literals;

class ProcessComposeTest : public QObject {
    Q_OBJECT

    static constexpr const char *fileName = "process-compose.yaml";

private slots:
    void aScheduleAndAWatchAreTranslated() {
        const Project project;
        project.write("src/main.go", "");
        const Loaded loaded = project.load("processes:\n"
                                           "  nightly: {command: x, schedule: {cron: 0 2 * * *, interval: 1s}}\n"
                                           "  paused: {command: x, schedule: {interval: 30m}, disabled: true}\n"
                                           "  api:\n    command: x\n    depends_on: {nightly: }\n"
                                           "    watch:\n      debounce: 1s\n      paths:\n"
                                           "      - {path: ./src, include: ['*.go'], exclude: [gen/*]}\n"
                                           "      - {path: ., exclude: [tmp]}\n",
                                           fileName);
        QCOMPARE(said(loaded.errors + loaded.warnings), "");
        const Stack stack = loaded.stack.value_or(Stack());
        QCOMPARE(serviceOf(stack, "nightly").schedule.cron, "0 2 * * *");
        QCOMPARE(serviceOf(stack, "paused").schedule.interval, 30min);
        QVERIFY(serviceOf(stack, "nightly").autostart && !serviceOf(stack, "paused").autostart);
        QCOMPARE(serviceOf(stack, "api").watch, (Watch{{"src/**/*.go", "."}, {"src/gen/*", "**/tmp"}, 1s}));
        QCOMPARE(serviceOf(stack, "api").dependsOn, (QList<Dependency>{{"nightly", Dependency::Condition::Order}}));
    }

    void aScheduleThatCannotBeKeptIsLeftOutWithAWarning() {
        for (const QByteArray keys :
             {"schedule: {cron: 0 2 * * *, timezone: Nowhere/Town}", "schedule: {cron: 0 0 2 * * *}", "schedule: {}",
              "schedule: {interval: 5ms}", "schedule: {interval: 5m}, availability: {restart: always}",
              "schedule: {interval: 5ms, run_on_start: true}"}) {
            const Loaded loaded = Project().load("processes: {job: {command: x, " + keys + "}}", fileName);
            VERIFY_CONTAINS(said(loaded.warnings), "'schedule' is ignored: ");
            const Service job = serviceOf(loaded.stack.value_or(Stack()), "job");
            QVERIFY(job.schedule.isEmpty());
            QCOMPARE(job.autostart, keys.contains("run_on_start"));
        }
    }

    void translatesEverythingThatHasAnEquivalent() {
        const Project project;
        const Loaded loaded = project.load(sample(fileName), fileName);
        QCOMPARE(said(loaded.errors + loaded.warnings), "");
        const Stack stack = loaded.stack.value_or(Stack());
        QCOMPARE(stack.name, "crêperie");
        QCOMPARE(stack.env, (Variables{{"MODE", "dev"}, {"PRICE", "5$ or 4€"}}));
        QCOMPARE(stack.shutdownTimeout, 85s);

        const Service db = serviceOf(stack, "db");
        QCOMPARE(db.command.shell, "postgres -D data");
        QCOMPARE(db.ready.probe.pattern, R"(ready \(v1\.2\))");
        QCOMPARE(db.ready.timeout, longestDuration);
        QVERIFY(!db.stdinOpen);
        QCOMPARE(db.stop, (Stop{.signal = os::signalInt, .timeout = 60s, .timeoutWritten = true}));

        const Service migrate = serviceOf(stack, "migrate");
        QCOMPARE(migrate.command.arguments, (QStringList{"./migrate", "--all"}));
        QVERIFY(migrate.task);
        QCOMPARE(migrate.successCodes, QList{3});
        QCOMPARE(migrate.endsStack, When::OnFailure);

        using Condition = Dependency::Condition;
        const Service web = serviceOf(stack, "web.2");
        QCOMPARE(web.command.shell, "serve --port 801");
        QCOMPARE(web.cwd, project.path("web"));
        QCOMPARE(web.env.value("MODE"), "web");
        QCOMPARE(web.env.value("PC_REPLICA_NUM"), "1");
        QCOMPARE(web.dependsOn,
                 (QList<Dependency>{{"migrate"}, {"seed", Condition::Ended}, {"proxy", Condition::Started}}));
        QCOMPARE(web.ready,
                 (Readiness{{.kind = Probe::Kind::Http, .url = "http://127.0.0.1:801/up", .status = 200}, 85s}));
        QCOMPARE(web.restart, (Restart{When::OnFailure, 2s, 2s, 0, 4}));

        const Service proxy = serviceOf(stack, "proxy");
        QVERIFY(proxy.daemon);
        QCOMPARE(proxy.stop.command.shell, "nginx -s quit");
        QCOMPARE(proxy.endsStack, When::Always);

        const Service debugger = serviceOf(stack, "debugger");
        QCOMPARE(debugger.command.arguments.value(0), host::shellIsCmd() ? "" : "bash");
        QCOMPARE(debugger.stop.target, Stop::Target::Main);
        QVERIFY(!debugger.autostart);
    }

    void dotEnvBeatsTheEnvironmentInExpansion() {
        Project project;
        project.environment = {{"A", "inherited"}, {"B", "inherited"}};
        project.write(".env", "A=file");
        const QByteArray file = "processes:\n  p:\n    command: x ${A} ${B} $B $$\n";
        QCOMPARE(serviceOf(project.stack(file, fileName), "p").command.shell, "x file inherited $B $");
        const Stack untouched = project.stack(file + "disable_env_expansion: true", fileName);
        VERIFY_CONTAINS(displayText(serviceOf(untouched, "p").command), "x ${A} ${B} $B $$");
    }

    void usesTheShellThatTheFileNames() {
        const Stack stack =
            Project().stack("shell: {shell_command: zsh, shell_argument: -ic}\nprocesses: {p: {command: x}}", fileName);
        QCOMPARE(serviceOf(stack, "p").command.arguments, (QStringList{"zsh", "-ic", "x"}));
    }

    void mergesWhatItExtendsAndItsOverride() {
        const Project project;
        project.write("base/base.yaml", "processes: {a: {command: one, environment: [X=1, Y=1]}}");
        project.write("process-compose.override.yml", "processes: {a: {environment: [Y=2]}}");
        const Stack stack =
            project.stack("extends: base/base.yaml\nprocesses: {b: {extends: a, command: two}}", fileName);
        QCOMPARE(serviceOf(stack, "a").cwd, project.path("base"));
        const Service b = serviceOf(stack, "b");
        QCOMPARE(b.command.shell, "two");
        QCOMPARE(b.env.value("X") + b.env.value("Y"), "12");
    }

    void eachIgnoredLineGetsOneWarning() {
        const Loaded loaded = Project().load("theme: dark\n"
                                             "log_level: info\n"
                                             "processes:\n"
                                             "  p:\n"
                                             "    replicas: 3\n"
                                             "    command: x ${NONE}\n"
                                             "    stop_command: y\n"
                                             "    shutdown: {send_keys: q}\n"
                                             "    availability: {max_restart: 1}\n"
                                             "    working_dir: '{{.Unknown}}'\n"
                                             "    environment: ['A=${B%.txt}']\n"
                                             "    is_foreground: true\n",
                                             "p.yaml");
        QCOMPARE(placesOf(loaded.warnings), (QStringList{"p.yaml:1", "p.yaml:2", "p.yaml:6", "p.yaml:7", "p.yaml:8",
                                                         "p.yaml:9", "p.yaml:10", "p.yaml:11", "p.yaml:12"}));
        VERIFY_CONTAINS(said(loaded.warnings), "'theme' is not a key that process-compose has");
        VERIFY_CONTAINS(said(loaded.warnings), "changes nothing of what runs: log_level");
        VERIFY_CONTAINS(said(loaded.warnings), "gets its stop signal in place of the keys");
        VERIFY_CONTAINS(said(loaded.warnings), "'p' does not start with the stack");
        VERIFY_CONTAINS(said(loaded.warnings), "did you mean 'max_restarts'?");
        const Service service = serviceOf(loaded.stack.value_or(Stack()), "p.1");
        QCOMPARE(service.env.value("A"), "${B%.txt}");
        QVERIFY(!service.autostart);
    }

    void aScheduleKeepsItsZoneAndItsRunAtTheStart() {
        const Stack stack = Project().stack(
            "processes: {job: {command: x, schedule: {cron: 0 2 * * *, timezone: UTC, run_on_start: true}}}", fileName);
        QCOMPARE(serviceOf(stack, "job").schedule, (Schedule{.cron = "0 2 * * *", .timezone = "UTC", .atStart = true}));
    }

    void aLivenessProbeRestartsAndSaysSo() {
        const Loaded loaded = Project().load(
            "processes: {p: {command: x, liveness_probe: {exec: {command: ./alive}, period_seconds: 2}}}", fileName);
        QCOMPARE(serviceOf(loaded.stack.value_or(Stack()), "p").health,
                 (Health{{.kind = Probe::Kind::Command, .command = {"./alive"}}, 0s, 2s, 1s, 3}));
        VERIFY_CONTAINS(said(loaded.warnings), "Lastcall restarts the process");
    }

    void onlyADisabledProcessBringsUpADisabledDependency() {
        const Loaded loaded =
            Project().load("processes:\n"
                           "  db: {command: x, disabled: true}\n"
                           "  idle: {command: x, disabled: true, depends_on: {db: {condition: process_healthy}}}\n"
                           "  busy: {command: x, depends_on: {db: {condition: process_healthy}}}\n",
                           fileName);
        const Stack stack = loaded.stack.value_or(Stack());
        QCOMPARE(serviceOf(stack, "idle").dependsOn, QList<Dependency>{{"db"}});
        QCOMPARE(serviceOf(stack, "busy").dependsOn, (QList<Dependency>{{"db", Dependency::Condition::Order}}));
        QCOMPARE(placesOf(loaded.warnings), QStringList{"process-compose.yaml:4"});
    }

    void replicasAreNamedFromZeroWithPadding() {
        const Stack stack =
            Project().stack("processes:\n"
                            "  node: {command: x, replicas: 2, log_location: node.log}\n"
                            "  many: {command: x, replicas: 10}\n"
                            "  zero: {command: x, replicas: 0}\n"
                            "  client: {command: x, depends_on: {node-1: , many-00: {condition: process_completed}}}\n",
                            fileName);
        using Condition = Dependency::Condition;
        QCOMPARE(serviceOf(stack, "client").dependsOn,
                 (QList<Dependency>{{"node.2", Condition::Started}, {"many.1", Condition::Ended}}));
        QVERIFY(serviceOf(stack, "many.1").task && serviceOf(stack, "zero").autostart);
        QVERIFY(serviceOf(stack, "node.2").logFiles.value(0).path.endsWith(u"/node.log.1"));
    }

    void dotEnvIsWeakestAndCanBeSwitchedOff() {
        Project project;
        project.environment = {{"INHERITED", "shell"}};
        project.write(".env", "INHERITED=file\nSHARED=file\nONLY=pa$$word$x\nCOMMIT=file");
        const QByteArray file = "environment: [SHARED=yaml]\nprocesses:\n  a: {command: x}\n";
        for (const QByteArray more : {"", "  b: {command: x, is_dotenv_disabled: true}\n"}) {
            const Variables env = serviceOf(project.stack(file + more, fileName), "a").env;
            QVERIFY(!env.contains("INHERITED"));
            QCOMPARE(env.value("SHARED"), "yaml");
            QCOMPARE(env.value("ONLY"), "pa$$word$x");
        }
        QVERIFY(!serviceOf(project.stack(file + "  b: {command: x, is_dotenv_disabled: true}", fileName), "b")
                     .env.contains("ONLY"));
        for (const QByteArray more : {"", "  b: {command: x, is_dotenv_disabled: true}\n"}) {
            const Stack stack = project.stack("env_cmds: {COMMIT: git describe}\n" + file + more, fileName);
            QCOMPARE(stack.envCommands, (QList<EnvCommand>{{"COMMIT", {"git describe"}}}));
            QVERIFY(!serviceOf(stack, "a").env.contains("COMMIT"));
        }
    }

    void aMissingEnvFileIsAnErrorOnlyIfStrict() {
        const QByteArray file = "processes: {p: {command: x, env_file: none.env}}\n";
        const Loaded loaded = Project().load(file, fileName);
        QVERIFY(loaded.stack);
        VERIFY_CONTAINS(said(loaded.warnings), "the process runs without it");
        VERIFY_CONTAINS(said(Project().load(file + "is_strict: true", fileName).errors), "none.env");
    }

    void namespacesBecomeGroups() {
        const Loaded loaded = Project().load("processes:\n"
                                             "  a: {command: x, namespace: back}\n"
                                             "  b: {command: x, namespace: [back, a]}\n"
                                             "  c: {command: x}\n"
                                             "  d: {command: x, namespace: back, disabled: true}\n",
                                             fileName);
        QCOMPARE(loaded.stack.value_or(Stack()).groups, (QList<Group>{{"back", {"a", "b"}}, {"default", {"c"}}}));
        VERIFY_CONTAINS(said(loaded.warnings), "'a' does not become a group");
    }

    void whatOnlyBashKnowsRunsUnderBash() {
        if (host::shellIsCmd())
            QSKIP("cmd.exe is the shell here");
        for (const QByteArray line : {"serve --user $UID", "serve $HOSTNAME", "A=1 source x", "pushd x", "A+=1 x"}) {
            const Stack stack = Project().stack("processes:\n  p:\n    command: " + line, fileName);
            QCOMPARE(serviceOf(stack, "p").command.arguments, (QStringList{"bash", "-c", line}));
        }
    }

    void anOverrideCannotResetAValueAndAddsToAnEntrypoint() {
        const Project project;
        project.write("process-compose.override.yml", "processes: {a: {disabled: false, entrypoint: [--more]}}");
        const Loaded loaded = project.load("processes: {a: {entrypoint: [x], disabled: true}}", fileName);
        const Service service = serviceOf(loaded.stack.value_or(Stack()), "a");
        QVERIFY(!service.autostart);
        QCOMPARE(service.command.arguments, (QStringList{"x", "--more"}));
        VERIFY_CONTAINS(said(loaded.warnings), "'disabled' keeps the value");
    }

    void aRelativeFolderStartsAtTheFileThatHasIt() {
        const Project project;
        project.write("one/one.yaml", "extends: two/two.yaml\nprocesses: {a: {command: x, working_dir: src}}");
        project.write("one/two/two.yaml", "processes: {b: {command: x, working_dir: ../lib}}");
        const Stack stack = project.stack("extends: one/one.yaml", fileName);
        QCOMPARE(serviceOf(stack, "a").cwd, project.path("one/src"));
        QCOMPARE(serviceOf(stack, "b").cwd, project.path("one/lib"));
    }

    void errorsPointIntoTheOriginal() {
        const auto errors = [](const QByteArray &key) {
            return placesOf(Project().load("processes:\n  p:\n    command: x\n    " + key, "p.yaml").errors);
        };
        for (const char *key : {"depends_on: {q: {}}", "depends_on: [q]", "availability: {restart: often}",
                                "replicas: many", "shutdown: {signal: loud}", "depends_on: {p: {condition: up}}"})
            QCOMPARE(errors(key), QStringList{"p.yaml:4"});
    }
};

LASTCALL_TEST(ProcessComposeTest, "process_compose")

} // namespace lastcall::test::process_compose

#include "process_compose_test.moc"
