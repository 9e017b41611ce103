#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

class RunTest : public QObject {
    Q_OBJECT

private slots:
    void aCommandGetsTheServicesVariablesAndFolderAndGivesItsStatus() {
        ScratchStack stack("env: {A: stack}\nservices: {web: {command: x, cwd: sub, env: {B: own}}}\n");
        stack.write("sub/tell.cmd", "@echo %A% %B% %LASTCALL_SERVICE% %1\r\n@exit 7\r\n");
        const CliResult result = stack.run({"run", "web", "--", "tell", "word"});
        QCOMPARE(result.out.trimmed(), "stack own web word");
        QCOMPARE(result.status, 7);
        QCOMPARE(stack.run({"run", "--", "tell"}).status, 127);
    }
};

LASTCALL_TEST(RunTest, "run")

} // namespace lastcall::test

#include "run_test_win.moc"
