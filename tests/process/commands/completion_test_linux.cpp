#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QFile>
#include <QFileInfo>
#include <QRegularExpression>
#include <QStandardPaths>
#include <QTest>

namespace lastcall::test {

class CompletionTest : public QObject {
    Q_OBJECT

    static constexpr auto shop = "services: {web: <web>, db: <db>}\ngroups: {backend: [db]}\nhooks: {dump: none}";

    /// What a shell offers at the end of each of the lines, sorted, with spaces between.
    static QStringList offered(ScratchStack &stack, const QString &shell, const QStringList &lines) {
        QProcessEnvironment &environment = stack.environment();
        environment.insert("PATH", QFileInfo(productProgram("lastcall")).path() + ':' + environment.value("PATH"));
        const QString driver =
            sourcePath("tests/process/commands/completion/offer." + (shell == "pwsh" ? "ps1" : shell));
        const CliResult result = stack.run(shell, QStringList{driver, sourcePath("installer/completion")} + lines);
        QStringList answers;
        for (const QString &line : QString::fromUtf8(result.out).split('\n').mid(0, lines.size())) {
            QStringList words = line.simplified().split(' ');
            words.sort();
            answers.append(words.join(' '));
        }
        return answers;
    }

    static QString choices(ScratchStack &stack, const QStringList &words) {
        const CliResult result =
            stack.run(QStringList{"complete", "--word=" + words.last(), "--"} + words.first(words.size() - 1));
        static const QRegularExpression meaning("\t.*");
        return result.status == 0 ? QString::fromUtf8(result.out).remove(meaning).simplified() : "(files)";
    }

private slots:
    void eachShellCompletesVerbsOptionsAndNames_data() {
        QTest::addColumn<QString>("shell");
        for (const char *shell : {"bash", "zsh", "fish", "pwsh"})
            QTest::newRow(shell) << shell;
    }

    void eachShellCompletesVerbsOptionsAndNames() {
        QFETCH(const QString, shell);
        if (shell == "pwsh" && QStandardPaths::findExecutable(shell).isEmpty())
            QSKIP("PowerShell is not installed");
        ScratchStack stack(shop);
        stack.write("my other.yaml", "services: {'x$(touch)': none, mail: none}");
        const QMap<QString, QString> expected{{"lastcall in", "init"},
                                              {"lastcall li", "list"},
                                              {"lastcall init --y", "--yes"},
                                              {"lastcall restart ", "backend db web"},
                                              {"lastcall up -d b", "backend"},
                                              {"lastcall attach ", "db web"},
                                              {"lastcall -f 'my other.yaml' run m", "mail"},
                                              {"lastcall stop --file=lastcall.yaml w", "web"}};
        QCOMPARE(offered(stack, shell, expected.keys()), expected.values());
        // A name comes quoted, or as one word that the shell will quote, and is never run.
        QVERIFY(offered(stack, shell, {"lastcall logs -f 'my other.yaml' x"}).value(0).contains("touch"));
    }

    void whatIsOfferedDependsOnTheVerbAndThePlace() {
        ScratchStack stack(shop);
        QCOMPARE(choices(stack, {"stop", "web", ""}), "backend db");
        QCOMPARE(choices(stack, {"logs", ""}), "backend db dump web");
        QCOMPARE(choices(stack, {"logs", "--tail", ""}), "");
        QCOMPARE(choices(stack, {"attach", "web", ""}), "");
        QCOMPARE(choices(stack, {"status", ""}), "");
        QCOMPARE(choices(stack, {"up", "--"}), "--detach --file");
        QCOMPARE(choices(stack, {"help", "at"}), "attach");
        QCOMPARE(choices(stack, {"co"}), "");
        QCOMPARE(choices(stack, {"hooks", ""}), "add remove");
        QCOMPARE(choices(stack, {"hooks", "add", "x", "--stage", "c"}), "cleanup");
        QCOMPARE(choices(stack, {"hooks", "add", "x", "--after", "d"}), "db dump");
        QCOMPARE(choices(stack, {"export", ""}), "systemd");
        for (const QStringList &words :
             {QStringList{"-f", ""}, {"import", ""}, {"export", "systemd", ""}, {"run", "web", "--", ""}})
            QCOMPARE(choices(stack, words), "(files)");
    }

    void aRunningStackGivesItsNamesThoughItsFileIsBroken() {
        ScratchStack stack(shop);
        QVERIFY(stack.up({"web", "db"}));
        QCOMPARE(stack.run({"hooks", "add", "late", "--", "true"}).status, 0);
        stack.write("lastcall.yaml", "services: [");
        QCOMPARE(choices(stack, {"stop", ""}), "backend db web");
        QCOMPARE(choices(stack, {"hooks", "remove", ""}), "dump late");
    }

    void theManPageKnowsEveryVerb() {
        ScratchStack stack;
        QFile file(sourcePath("installer/linux/lastcall.1"));
        QVERIFY(file.open(QIODevice::ReadOnly));
        const QString page = QString::fromUtf8(file.readAll()).section(".SH VERBS", 1);
        const QStringList verbs = choices(stack, {""}).split(' ');
        QVERIFY(verbs.contains("up"));
        for (const QString &verb : verbs)
            QVERIFY2(page.contains(QRegularExpression("\\.TP\\n[^\\n]*\\b" + verb + "\\b")), qPrintable(verb));
    }
};

LASTCALL_TEST(CompletionTest, "completion")

} // namespace lastcall::test

#include "completion_test_linux.moc"
