#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QFile>
#include <QTest>

namespace lastcall::test {

class InitDialogueTest : public QObject {
    Q_OBJECT

    /// Runs `lastcall init` in a terminal, where `keys` are typed.
    static CliResult answering(ScratchStack &stack, const QString &keys) {
        stack.write("Procfile.dev", "api: ./api\njobs: ./jobs\n");
        stack.environment().insert("PROGRAM", productProgram("lastcall"));
        stack.environment().insert("SHELL", "/bin/sh");
        return stack.run("sh", {"-c", R"(printf %s "$0" | script -qec '"$PROGRAM" init' /dev/null)", keys});
    }

private slots:
    void aNameUnchecksItsServiceAndEnterAgrees() {
        ScratchStack stack;
        const CliResult result = answering(stack, "jobs nobody\n\n");
        QVERIFY2(result.status == 0 && result.out.contains("no service is named 'nobody'"), result.out);
        QVERIFY(stack.read("lastcall.yaml").contains("./api"));
        QVERIFY(!stack.read("lastcall.yaml").contains("./jobs"));
    }

    void noOrTheEndOfInputWritesNothing() {
        for (const char *keys : {"n\n", "\x04", "api jobs\ny\nno\n"}) {
            ScratchStack stack;
            QCOMPARE(answering(stack, keys).status, 1);
            QVERIFY(!QFile::exists(stack.file()));
        }
    }
};

LASTCALL_TEST(InitDialogueTest, "init_dialogue")

} // namespace lastcall::test

#include "init_dialogue_test_linux.moc"
