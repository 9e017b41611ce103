#include "tests/support/suite.h"
#include "tests/unit/config/project.h"

#include <QTest>

namespace lastcall::test::env_file {

using namespace config;

class EnvFileTest : public QObject {
    Q_OBJECT

    static Loaded loadWith(const QByteArray &dotEnv) {
        Project project;
        project.environment = {{"PATH", "/usr/bin"}, {"EMPTY", ""}};
        project.write(".env", dotEnv);
        return project.load("hooks: {h: x}");
    }

private slots:
    void readsAValue_data() {
        QTest::addColumn<QByteArray>("file");
        QTest::addColumn<QString>("value");
        const QList<std::pair<const char *, const char *>> rows{
            {"A=", ""},
            {"export  A = b c  ", "b c"},
            {"  A: b", "b"},
            {"A=b=c", "b=c"},
            {"A=1\nA=2", "2"},
            {"# it's\n\nA=b#c #d", "b#c"},
            {"A=#b", "#b"},
            {"A= #b", ""},
            {"A=b\\nc", "b\\nc"},
            {"A='$PATH \\n # \"x\" ' # c", "$PATH \\n # \"x\" "},
            {"A='it\\'s'", "it's"},
            {"A='C:\\dir\\'", "C:\\dir\\"},
            {"A=\"1\\n\\t\\\"\\\\\\$PATH \\q\"", "1\n\t\"\\$PATH \\q"},
            {"A=\"1\n# 2\n\"", "1\n# 2\n"},
            {"A='1\nB=2'", "1\nB=2"},
            {"A=/x:$PATH", "/x:/usr/bin"},
            {"PATH=/y\nA=\"${PATH}z\"", "/yz"},
            {"A=${EMPTY:-a}${EMPTY-b}${NONE-c}${PATH:+d}${NONE:+e}${PATH:-$NONE}", "acd/usr/bin"},
            {"A=$$PATH 5$ $1", "$PATH 5$ $1"},
            {"B='$PATH'\nA=$B", "$PATH"},
            {"PATH\nA=b", "b"},
        };
        for (const auto &[file, value] : rows)
            QTest::newRow(QByteArray(file).replace('\n', '|')) << QByteArray(file) << QString(value);
    }
    void readsAValue() {
        QFETCH(QByteArray, file);
        QFETCH(QString, value);
        const Loaded loaded = loadWith(file);
        QCOMPARE(said(loaded.errors + loaded.warnings), "");
        QCOMPARE(loaded.stack.value_or(Stack()).env.value("A", "absent"), value);
    }

    void reportsABadLineByNumberAndKeepsItsValueSecret_data() {
        QTest::addColumn<bool>("loads");
        for (const char *line : {"hunter2", "A B=hunter2", "=hunter2", "A=\"x\"hunter2", "A=pa$hunter2"})
            QTest::newRow(line) << true;
        for (const char *line : {"A=\"hunter2", "A='hunter2", "A=${hunter2"})
            QTest::newRow(line) << false;
    }
    void reportsABadLineByNumberAndKeepsItsValueSecret() {
        QFETCH(bool, loads);
        const Loaded loaded = loadWith("FIRST='1\n2'\n" + QByteArray(QTest::currentDataTag()) + "\nLAST=\"3\"\n");
        const QString text = said(loaded.errors + loaded.warnings);
        QVERIFY2(text.startsWith(".env:3: ") && !text.contains("hunter2"), qPrintable(text));
        QCOMPARE(loaded.stack.has_value(), loads);
        QCOMPARE(loaded.stack.value_or(Stack()).env.contains("LAST"), loads);
    }

    void aFolderNamedDotEnvIsLeftAlone() {
        const Project project;
        project.write(".env/pyvenv.cfg", "");
        QCOMPARE(project.stack("hooks: {h: x}").env, Variables());
    }
};

LASTCALL_TEST(EnvFileTest, "env_file")

} // namespace lastcall::test::env_file

#include "env_file_test.moc"
