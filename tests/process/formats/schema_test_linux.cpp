#include "tests/process/formats/workspace.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test::formats {

class SchemaTest : public QObject {
    Q_OBJECT

private slots:
    void aValidatorAndLastcallAgreeOnEachFile() {
        const Workspace space;
        const QString samples = sourcePath("tests/unit/config/samples/");
        const QStringList good{space.read(samples + "lastcall.yaml"),
                               space.lastcall({"import", samples + "Procfile"}).out,
                               space.lastcall({"import", samples + "process-compose.yaml"}).out,
                               space.lastcall({"import", samples + "supervisord.conf"}).out,
                               "x-a: 1\nterminal: auto\nservices: {a: {command: x, replicas: '${N:-2}', env: [A=1]}}"};
        QStringList bad{"services: {a: x}\ngroups: [a]", "services: {a: x}\ngroups: {g: []}", "servces: {a: x}",
                        "services: {a: {cwd: x}}", "hooks: {a: {command: x, stage: late}}"};
        for (const char *key :
             {"restart: often", "replicas: 0", "stop: {timeout: soon}", "ready: {tcp: 70000}", "health: {interval: 1s}",
              "task: maybe", "terminal: always", "env: {A: [1]}", "ready: {port: 1}", "watch: true",
              "watch: {delay: 1s}", "schedule: '0 3 * *'", "schedule: often"})
            bad.append(QString("services: {a: {command: x, %1}}").arg(key));

        QStringList names;
        QString ours;
        for (const QString &text : good + bad) {
            names.append(QString::number(names.size()) + ".yaml");
            space.write(names.last(), text.toUtf8());
            ours += space.lastcall({"check", "-f", names.last()}).status == 0 ? '+' : '-';
        }
        const QString script = "import json, sys, jsonschema, yaml\n"
                               "schema = json.load(open(sys.argv[1]))\n"
                               "jsonschema.Draft7Validator.check_schema(schema)\n"
                               "for name in sys.argv[2:]:\n"
                               "    valid = jsonschema.Draft7Validator(schema).is_valid(yaml.safe_load(open(name)))\n"
                               "    print('+' if valid else '-', end='')\n";
        const Outcome theirs = space.run(
            "/usr/bin/python3", QStringList{"-c", script, sourcePath("resources/lastcall.schema.json")} + names);
        QCOMPARE(theirs.error, "");
        QCOMPARE(ours, QString(good.size(), u'+') + QString(bad.size(), u'-'));
        QCOMPARE(theirs.out, ours);
    }
};

LASTCALL_TEST(SchemaTest, "schema")

} // namespace lastcall::test::formats

#include "schema_test_linux.moc"
