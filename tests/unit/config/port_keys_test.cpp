#include "core/config/containers.h"
#include "core/config/export/systemd_units.h"
#include "core/config/stack_changes.h"
#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QTest>

namespace lastcall::test {

class PortKeysTest : public QObject {
    Q_OBJECT

private slots:
    void aPortIsAVariableAndCanBeNamedAnywhere() {
        const Project project;
        const config::Stack stack = project.stack(
            "env: {BASE: 64, PORT: 1, URL: 'redis://localhost:${my-db.PORT}'}\n"
            "hooks: {save: 'save ${my-db.PORT} ${HOME} ${process.env.PORT}'}\n"
            "services:\n"
            "  front: {command: [proxy, '${web.2.PORT}'], env: {KEPT: '$${my-db.PORT}', HOST: "
            "'${UNSET-example.com}'}}\n"
            "  my-db: {command: db, ports: {PORT: '${BASE}00'}, env: {OWN: '${PORT}'}, ready: {tcp: '${PORT}'}}\n"
            "  web: {command: web, replicas: 2, ports: {PORT: auto}}\n");
        const config::Service db = serviceOf(stack, "my-db");
        QCOMPARE(db.ports, (QList<config::Port>{{"PORT", 6400}}));
        QCOMPARE(db.env["PORT"], "6400");
        QCOMPARE(db.env["OWN"], "6400");
        QCOMPARE(db.ready.probe.port, 6400);
        QCOMPARE(stack.env["URL"], "redis://localhost:6400");
        QCOMPARE(stack.hooks[0].command.shell, "save 6400 ${HOME} ${process.env.PORT}");
        const config::Service front = serviceOf(stack, "front");
        QCOMPARE(front.env["KEPT"], "${my-db.PORT}");
        QCOMPARE(front.env["HOST"], "example.com");
        QCOMPARE(front.command.arguments[1], serviceOf(stack, "web.2").env["PORT"]);
        QVERIFY(serviceOf(stack, "web.1").env["PORT"] != serviceOf(stack, "web.2").env["PORT"]);
    }

    void whatTheShellWouldNotExpandIsNoMistake() {
        const QByteArray line = R"(node -e '`${app.PORT}`' "\${app.PORT}" ${Math.PI} ${A:-b.PORT})";
        QCOMPARE(Project().stack("services:\n  web: |-\n    " + line).services[0].command.shell, line);
    }

    void aNumberMayUseAVariableBelowManyThatNamePorts() {
        QByteArray yaml = "services: {db: {command: db, ports: {PORT: '${LAST:-1}'}}}\nenv:\n";
        for (int count = 0; count < 500; ++count)
            yaml += "  V" + QByteArray::number(count) + ": ${db.PORT}\n";
        QCOMPARE(Project().stack(yaml + "  LAST: 6400\n").env["V0"], "6400");
    }

    void aMistakeIsReportedOnItsLine_data() {
        QTest::addColumn<QByteArray>("keys");
        QTest::addColumn<QString>("message");
        const auto row = [](const char *keys, const char *message) {
            QTest::newRow(keys) << QByteArray(keys) << message;
        };
        row("ports: {PORT: 0}", "a port from 1 to 65535, or auto");
        row("ports: {PORT: 65536}", "a port from 1 to 65535, or auto");
        row("ports: {PORT: -1}", "a port from 1 to 65535, or auto");
        row("ports: {PORT: }", "a port from 1 to 65535, or auto");
        row("ports: [3000]", "'ports' must be a map");
        row("ports: {8080: 80}", "'8080' cannot name a port");
        row("ports: {A: auto, A: 1}", "'A'");
        row("ports: {PORT: 6400}", "port 6400 is declared twice: as db.PORT on line 2, and as api.PORT");
        row("ports: {PORT: 1}, replicas: 2", "as api.1.PORT on line 4, and as api.2.PORT");
        row("url: '${bd.PORT}'", "there is no service 'bd'");
        row("url: '${my-db.PORT}'", "there is no service 'my-db'");
        row("url: '${db.PROT}'", "'db' has no port 'PROT'");
        row("url: '${web.PORT}'", "name one, as in ${web.1.PORT}");
        row("stop: {command: 'quit ${db.ADMIN}'}", "'db' has no port 'ADMIN'");
        row("stop: {command: 'quit \"${bd.PORT}\"'}", "there is no service 'bd'");
        row("ready: {log: up, external: true}", "'external' belongs to a tcp or http probe");
        row("stop: {leave: /usr/bin/tmux}", "without its folder");
    }
    void aMistakeIsReportedOnItsLine() {
        QFETCH(QByteArray, keys);
        QFETCH(QString, message);
        const config::Loaded loaded = Project().load("services:\n  db: {command: db, ports: {PORT: 6400}}\n"
                                                     "  web: {command: web, replicas: 2, ports: {PORT: auto}}\n"
                                                     "  api: {command: api, " +
                                                     keys + "}\n");
        QCOMPARE(placesOf(loaded.errors), QStringList{"lastcall.yaml:4"});
        VERIFY_CONTAINS(said(loaded.errors), message);
    }

    void aNumberIsNeverGivenTwice() {
        config::PortRequest request{"/a/lastcall.yaml", {"db.PORT"}};
        const config::PortNumbers first = config::choosePorts(request);
        QCOMPARE(config::choosePorts(request), first);
        QVERIFY(config::choosePorts({"/b/lastcall.yaml", request.names}) != first);
        request.fixed = {first["db.PORT"]};
        QVERIFY(config::choosePorts(request, first) != first);
        request.names.append("web.PORT");
        const int only = config::firstAutomaticPort;
        QCOMPARE(config::choosePorts(request, {}, [](int number) { return number == only; }).values(), QList{only});
    }

    void aContainerClientWithoutAKillCommandGetsAWarning() {
        const auto clientIn = [](const QString &line) {
            return config::containerClientIn({line}).value_or(config::ContainerClient()).program;
        };
        QCOMPARE(clientIn("cd db && exec /usr/bin/podman --log-level debug container run redis"), "podman");
        QCOMPARE(clientIn("docker compose -f a.yaml up db"), "docker compose");
        QCOMPARE(clientIn("docker-compose up"), "docker-compose");
        QCOMPARE(clientIn("docker exec db run"), "");
        QCOMPARE(clientIn("docker build . && npm run dev"), "");
        const config::Loaded loaded =
            Project().load("services:\n  a: [nerdctl, run, redis]\n"
                           "  b: {command: docker run redis, stop: {kill_command: docker kill b}}\n");
        QCOMPARE(placesOf(loaded.warnings), QStringList{"lastcall.yaml:2"});
        VERIFY_CONTAINS(said(loaded.warnings), "kill_command: nerdctl rm --force NAME");
    }

    void onlyANewNumberRestartsAService() {
        const Project project;
        const auto with = [&](const QByteArray &keys) {
            return serviceOf(project.stack("services: {a: {command: a, " + keys + "}}"), "a");
        };
        QVERIFY(
            config::sameProcess(with("ports: {P: 1}"), with("ports: {P: 1}, stop: {kill_command: k, leave: tmux}")));
        QVERIFY(!config::sameProcess(with("ports: {P: 1}"), with("ports: {P: 2}")));
    }

    void theExportSaysWhatSystemdCannotDo() {
        const config::systemd::Units units = config::systemd::unitsFor(
            Project().stack("services: {a: {command: a, ports: {P: auto}, stop: {kill_command: abort, leave: tmux}}}"));
        VERIFY_CONTAINS(units.files.first().text, "ExecStopPost=");
        VERIFY_CONTAINS(units.warnings.join('\n'), "'leave' is left out");
        VERIFY_CONTAINS(units.warnings.join('\n'), "systemd does not choose ports");
    }
};

LASTCALL_TEST(PortKeysTest, "port_keys")

} // namespace lastcall::test

#include "port_keys_test.moc"
