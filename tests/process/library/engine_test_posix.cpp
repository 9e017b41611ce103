#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

/// A program that uses the library, as a service of the real engine.
class UnderEngineTest : public QObject {
    Q_OBJECT

private slots:
    void aHooksProgressIsItsServicesStatus() {
        ScratchStack stack(QString("services:\n"
                                   "  app:\n"
                                   "    command: ['%1', brief-progress, wait]\n"
                                   "    ready: {log: ready}\n")
                               .arg(testProgram("library_child")));
        QVERIFY(stack.up());
        QVERIFY(stack.reaches("app", "running"));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.outcome("app"), "done");
        QCOMPARE(stack.step("app")["status"].toString(), "flush: writing pages (40%)");
    }
};

LASTCALL_TEST(UnderEngineTest, "engine")

} // namespace lastcall::test

#include "engine_test_posix.moc"
