#include "core/config/yaml_reader.h"
#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QStringEncoder>
#include <QTest>

namespace lastcall::test::resaved {

using namespace config;

using Save = QByteArray (*)(const QString &);

QByteArray encoded(const QString &text, QStringConverter::Encoding encoding) {
    return QStringEncoder(encoding)(text);
}

QString crlf(QString text) {
    return text.replace("\n", "\r\n");
}

const QMap<QString, Save> &ways() {
    static const QMap<QString, Save> all{
        {"BOM", [](const QString &t) { return (u'\ufeff' + t).toUtf8(); }},
        {"CRLF", [](const QString &t) { return crlf(t).toUtf8(); }},
        {"CR", [](const QString &t) { return t.toUtf8().replace('\n', '\r'); }},
        {"no final newline", [](const QString &t) { return t.chopped(1).toUtf8(); }},
        {"CRLF, no final newline", [](const QString &t) { return crlf(t.chopped(1)).toUtf8(); }},
        {"CRLF, BOM", [](const QString &t) { return crlf(u'\ufeff' + t).toUtf8(); }},
        {"CRLF, BOM, no final newline", [](const QString &t) { return crlf(u'\ufeff' + t.chopped(1)).toUtf8(); }},
        {"UTF-16 LE", [](const QString &t) { return "\xff\xfe" + encoded(crlf(t), QStringConverter::Utf16LE); }},
        {"UTF-16 BE", [](const QString &t) { return "\xfe\xff" + encoded(t, QStringConverter::Utf16BE); }},
        {"UTF-16, no BOM", [](const QString &t) { return encoded(t, QStringConverter::Utf16LE); }},
        {"UTF-32",
         [](const QString &t) { return QByteArray("\xff\xfe\0\0", 4) + encoded(t, QStringConverter::Utf32LE); }},
        {"Windows-1252", [](const QString &t) { return crlf(t).replace(u'€', QChar(0x80)).toLatin1(); }},
    };
    return all;
}

class ResavedTest : public QObject {
    Q_OBJECT

private slots:
    void givesTheSameStackAsTheCleanFile_data() {
        QTest::addColumn<QString>("name");
        QTest::addColumn<QString>("way");
        for (const QString &name : sampleStacks())
            for (const QString &way : ways().keys())
                QTest::newRow(qPrintable(name + ", " + way)) << name << way;
    }
    void givesTheSameStackAsTheCleanFile() {
        QFETCH(QString, name);
        QFETCH(QString, way);
        const Project project;
        const auto loadSaved = [&](Save save) {
            project.write(".env", save(sample("dot.env")));
            project.write(".foreman", save(sample("dot.foreman")));
            return project.stack(save(sample(name)), name);
        };
        QCOMPARE(loadSaved(ways()[way]), loadSaved([](const QString &text) { return text.toUtf8(); }));
    }

    void aMemoryOfTheLastLoadChangesNoResult() {
        const Project project;
        YamlMemory memory;
        int value = 0;
        for (const char *text :
             {"services: {a: {command: x, env: {B: '${A}'}}}", "services: {a: y}", "services: {a: [}",
              "services: {a: y}", "services: {a: x, a: y}", "services: {a: x} # caf\xe9"}) {
            project.write("lastcall.yaml", text);
            for (int time = 0; time < 2; ++time) {
                project.write(".env", "A=" + QByteArray::number(++value));
                const Loaded fresh = loadStack(project.path("lastcall.yaml"), {});
                const Loaded remembered = loadStack(project.path("lastcall.yaml"), {}, {}, &memory);
                QVERIFY2(remembered.stack == fresh.stack, text);
                QCOMPARE(said(remembered.errors + remembered.warnings), said(fresh.errors + fresh.warnings));
            }
        }
    }

    void aGuessedCodePageIsSaidAloud() {
        const Loaded loaded = Project().load("a: caf\xc3\xa9\nb: caf\xe9 \x80\n", "Procfile");
        VERIFY_CONTAINS(said(loaded.warnings), "Procfile:2: this is not UTF-8, so it is read as Windows-1252");
        QCOMPARE(serviceOf(loaded.stack.value_or(Stack()), "a").command.shell, "café");
        QCOMPARE(serviceOf(loaded.stack.value_or(Stack()), "b").command.shell, "café €");
    }

    void refusesAFileThatChangesItsEncodingHalfway() {
        const QByteArray narrow = "a: x\nc: yy\n\n";
        const QByteArray wide = encoded("b: y\n", QStringConverter::Utf16LE);
        VERIFY_CONTAINS(said(Project().load(narrow + wide, "Procfile").errors), "Procfile:4: there is a NUL byte");
        VERIFY_CONTAINS(said(Project().load(wide + narrow, "Procfile").errors), "save it as UTF-8");
    }
};

LASTCALL_TEST(ResavedTest, "resaved")

} // namespace lastcall::test::resaved

#include "resaved_test.moc"
