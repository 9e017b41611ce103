#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QTest>

namespace lastcall::test::env_layers {

using namespace config;

class EnvLayersTest : public QObject {
    Q_OBJECT

private slots:
    void aDefeatedValueGetsOneWarningWhoseRemedyWorks_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QByteArray>("text");
        QTest::addColumn<QString>("layer");
        QTest::newRow("beside .env") << "lastcall.yaml" << QByteArray("services: {web: x, api: x}") << ".env.local";
        QTest::newRow("for development") << "lastcall.yaml" << QByteArray("services: {web: x}") << ".env.development";
        QTest::newRow("in the service's folder")
            << "lastcall.yaml" << QByteArray("services: {web: {command: x, cwd: my web}}") << "my web/.env.local";
        QTest::newRow("with a Procfile") << "Procfile" << QByteArray("web: x\napi: x\n") << ".env.local";
    }

    void aDefeatedValueGetsOneWarningWhoseRemedyWorks() {
        QFETCH(const QString, name);
        QFETCH(const QByteArray, text);
        QFETCH(const QString, layer);
        const Project project;
        project.write(".env", "API=team\nKEY=shared\n");
        project.write(layer, "# mine\nexport API=secret\nKEY=secret\n");
        const Loaded before = project.load(text, name);
        QCOMPARE(placesOf(before.warnings), QStringList{layer.section(u'/', -1) + ":2"});
        const QString warning = said(before.warnings);
        QVERIFY2(warning.contains("API") && !warning.contains("secret"), qPrintable(warning));
        QVERIFY2(warning.endsWith("` in lastcall.local.yaml\n"), qPrintable(warning));

        project.write("lastcall.local.yaml", warning.section(u'`', 1, 1).toUtf8());
        const Loaded after = project.load(text, name);
        QCOMPARE(said(after.errors + after.warnings), "");
        QCOMPARE(serviceOf(*after.stack, "web").env.value("API"), "secret");
    }

    void nothingIsSaidWhenNothingIsDefeated_data() {
        QTest::addColumn<QByteArray>("keys");
        QTest::addColumn<QByteArray>("layer");
        QTest::newRow("the same value") << QByteArray() << QByteArray("API=team\n");
        QTest::newRow("another variable") << QByteArray() << QByteArray("OTHER=mine\n");
        QTest::newRow("a broken layer") << QByteArray() << QByteArray("OTHER='mine\n");
        QTest::newRow("no file is read") << QByteArray("env_file: []") << QByteArray("API=mine\n");
        QTest::newRow("set on purpose") << QByteArray("env: {API: chosen}") << QByteArray("API=mine\n");
        QTest::newRow("read in that order") << QByteArray("env_file: [.env.local, .env]") << QByteArray("API=mine\n");
    }

    void nothingIsSaidWhenNothingIsDefeated() {
        QFETCH(const QByteArray, keys);
        QFETCH(const QByteArray, layer);
        const Project project;
        project.write(".env", "API=team\n");
        project.write(".env.local", layer);
        const Loaded loaded = project.load("services: {web: x}\n" + keys);
        QCOMPARE(said(loaded.errors + loaded.warnings), "");
    }
};

LASTCALL_TEST(EnvLayersTest, "env_layers")

} // namespace lastcall::test::env_layers

#include "env_layers_test.moc"
