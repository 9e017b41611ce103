#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QFile>
#include <QRegularExpression>
#include <QTest>

namespace lastcall::test {

class CompletionTest : public QObject {
    Q_OBJECT

    static QByteArray installerFile(const QString &name) {
        QFile file(sourcePath("installer/linux/" + name));
        return file.open(QIODevice::ReadOnly) ? file.readAll() : QByteArray();
    }

    /// What bash offers for the last of the words.
    static QStringList offered(ScratchStack &stack, const QStringList &words) {
        const QString script = R"(source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1))
                                  _lastcall "$1" "${COMP_WORDS[-1]}" "${COMP_WORDS[-2]}"; echo "${COMPREPLY[@]}")";
        const QStringList call{"-c", script, sourcePath("installer/linux/completion.bash"), productProgram("lastcall")};
        return QString::fromUtf8(stack.run("bash", call + words).out).simplified().split(' ', Qt::SkipEmptyParts);
    }

private slots:
    void bashCompletesVerbsOptionsAndServices() {
        ScratchStack stack("services: {web: none}");
        QCOMPARE(offered(stack, {"li"}), QStringList{"list"});
        QCOMPARE(offered(stack, {"list", "--j"}), QStringList{"--json"});
        QCOMPARE(offered(stack, {"down", "--a"}), QStringList{"--all"});
        for (const char *verb : {"restart", "attach", "run"})
            QCOMPARE(offered(stack, {verb, ""}), QStringList{"web"});
        QCOMPARE(offered(stack, {"run", "web", "--", ""}), QStringList());
    }

    void zshAndTheManPageKnowEveryVerb() {
        ScratchStack stack;
        const QStringList verbs = offered(stack, {""});
        QVERIFY(verbs.contains("up"));
        const QString zsh =
            QString::fromUtf8(installerFile("completion.zsh")).section("local verb=", 1).section('\n', 0, 0);
        const QString page = QString::fromUtf8(installerFile("lastcall.1")).section(".SH VERBS", 1);
        for (const QString &verb : verbs) {
            QVERIFY2(zsh.contains(QRegularExpression("[(|]" + verb + "[|)]")), qPrintable(verb));
            QVERIFY2(page.contains(QRegularExpression("\\.TP\\n[^\\n]*\\b" + verb + "\\b")), qPrintable(verb));
        }
    }
};

LASTCALL_TEST(CompletionTest, "completion")

} // namespace lastcall::test

#include "completion_test_linux.moc"
