#include "core/os/handle_win.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QDir>
#include <QJsonArray>
#include <QJsonDocument>
#include <QTest>

namespace lastcall::test {

class WindowsCommandsTest : public QObject {
    Q_OBJECT

    static QByteArray listOf(const QStringList &words) {
        return QJsonDocument(QJsonArray::fromStringList(words)).toJson(QJsonDocument::Compact);
    }

    static QString recorder() { return QDir::toNativeSeparators(testProgram("test-windowed")); }

private slots:
    void argumentsArriveAsTheyWereWritten() {
        const QStringList words{"two words", "", "say \"hi\"", "C:\\a b\\", "\\\\\"\\", "a&b|c", "%PATH%", "日本語 ü"};
        ScratchStack stack;
        stack.write("lastcall.yaml",
                    "services: {it: {command: " + listOf(QStringList{recorder(), "words", "record"} + words) + "}}");
        QCOMPARE(stack.run({"up"}).status, 0);
        QCOMPARE(QString::fromUtf8(stack.read("record")), words.join('\n') + '\n');
    }

    void aBareNameFindsItsBatchFileWhoseArgumentsStayText() {
        QStringList words{"run", "two words", "a&echo", "x>y", "(z)"};
        // Wine's cmd expands what %* gave a second time.
        if (!underWine())
            words.append("50%");
        ScratchStack stack;
        stack.write("my tools/npm", "#!/bin/sh\n");
        stack.write("my tools/npm.cmd", "@\"" + recorder().toUtf8() + "\" words record %*\r\n");
        stack.environment().insert("PATH", stack.path("my tools") + ';' + stack.environment().value("PATH"));
        stack.write("lastcall.yaml", "services: {it: {command: " + listOf(QStringList{"npm"} + words) + "}}");
        const CliResult up = stack.run({"up"});
        QVERIFY2(up.status == 0, up.out);
        QCOMPARE(QString::fromUtf8(stack.read("record")), words.join('\n') + '\n');
    }

    void namesOfVariablesIgnoreCase() {
        ScratchStack stack("env: {GREETING: '${greeting} stack'}\n"
                           "services: {it: {env: {greeting: '${GreetinG} service'}, command: ['" +
                           recorder() + "', words, record]}}");
        stack.environment().insert("Greeting", "inherited");
        QCOMPARE(stack.run({"up"}).status, 0);
        QCOMPARE(stack.read("record"), "inherited stack service");
    }

    void pathsAndOutputMayBeInAnyScript() {
        ScratchStack stack;
        stack.write("проект 日本/lastcall.yaml",
                    "services: {it: {command: [./ツール, it, events, run=1, say=γειά ✓]}}");
        QVERIFY(QFile::copy(testProgram("test-worker"), stack.path("проект 日本/ツール.exe")));
        stack.environment().insert("LOCALAPPDATA", stack.home() + "/données 日本");
        for (const char *verb : {"up", "logs"}) {
            const CliResult result = stack.run({verb, "-f", "проект 日本\\lastcall.yaml"});
            QVERIFY2(result.status == 0 && result.text().contains("γειά ✓"), result.out + result.error);
        }
        QVERIFY(stack.read("проект 日本/events").contains("it done"));
    }

    void aStringRunsInCmd() {
        ScratchStack stack("services: {it: {command: 'echo %LASTCALL_SERVICE% speaks&& exit 7', ends_stack: true}}");
        const CliResult up = stack.run({"up"});
        QCOMPARE(up.status, 7);
        QVERIFY2(up.out.contains("| it speaks\n"), up.out);
    }

    void aStringIsNotRunInTheWindowsFolderInPlaceOfANetworkFolder() {
        ScratchStack stack;
        stack.write("inner/file");
        // To cmd this form is a network folder too, and it needs no share.
        const QString folder = R"(\\.\)" + QDir::toNativeSeparators(stack.path("inner"));
        stack.setFile("services: {it: {command: echo ran, cwd: '" + folder + "'}}");
        const CliResult up = stack.run({"up"});
        QVERIFY2(up.status != 0 && up.text().contains("give the folder a drive letter"), up.out + up.error);
    }

    void aStringOfSeveralLinesIsRefusedAndNotCutShort() {
        ScratchStack stack("services: {it: {command: \"echo one\\necho two\"}}");
        const CliResult up = stack.run({"up"});
        QVERIFY2(up.status != 0 && up.text().contains("join the lines"), up.out + up.error);
    }
};

LASTCALL_TEST(WindowsCommandsTest, "commands")

} // namespace lastcall::test

#include "commands_test_win.moc"
