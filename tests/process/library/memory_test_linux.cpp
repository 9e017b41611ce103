#include "tests/process/library/child_process.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

class MemoryTest : public QObject {
    Q_OBJECT

private slots:
    void hooksRunWhenMemoryIsReallyExhausted() {
        ChildProcess child("limit-memory say-trigger hook files exhaust-memory");
        QCOMPARE(child.finish(), "hook|out of memory, clean => 1");
        QVERIFY(child.errors().contains("bad_alloc"));
        QCOMPARE(child.files(), QStringList{"elsewhere"});
    }

    void hooksRunWhenThatExceptionIsCaughtOutsideTheScope() {
        QCOMPARE(ChildProcess("catch limit-memory say-trigger hook exhaust-memory").finish(),
                 "hook|exception, clean => 8");
    }

    void hooksTakeTurnsWhenTheReserveHasTooFewStacksForThemAll() {
        QCOMPARE(ChildProcess("limit-memory say-trigger many exhaust-memory").finish(), "out of memory, clean => 1");
    }
};

LASTCALL_TEST(MemoryTest, "memory")

} // namespace lastcall::test

#include "memory_test_linux.moc"
