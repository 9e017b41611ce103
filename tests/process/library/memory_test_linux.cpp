#include "tests/process/library/child_process.h"
#include "tests/support/suite.h"

#include <QTest>

#include <deque>

namespace lastcall::test {

class MemoryTest : public QObject {
    Q_OBJECT

    static void starved(QProcess &process) { process.setProgram(testProgram("library_starved_child")); }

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

    void threadsThatBeginWithNoMemoryLeftDoNotKeepTheHooksFromRunning() {
        const auto late = [](QProcess &process) { process.setProgram(testProgram("library_late_threads_child")); };
        QCOMPARE(ChildProcess("", late).finish(), "hook|out of memory => 1");
    }

    void threadsAreAskedToStopThoughTheShutdownGetsNoMemoryAtAll() {
        QCOMPARE(ChildProcess("unhurried 1", starved).finish(), "stopped => 1");
    }

    void theProcessEndsWhicheverAllocationFails_data() {
        QTest::addColumn<QString>("fault");
        QTest::addColumn<QString>("ending");
        QTest::newRow("in a call") << "throw"
                                   << "hook => 1";
        QTest::newRow("in a call, with its locks held for good") << "terminate"
                                                                 << "=> 1";
        QTest::newRow("in the shutdown") << "once"
                                         << "=> 1";
        QTest::newRow("in the shutdown, and all after it") << "for-good"
                                                           << "=> 1";
    }

    /// See child/starved_main_linux.cpp.
    void theProcessEndsWhicheverAllocationFails() {
        QFETCH(QString, fault);
        QFETCH(QString, ending);
        constexpr int atOnce = 32;
        std::deque<ChildProcess> running;
        for (int next = 1, number = 1;; ++number, running.pop_front()) {
            for (; next < number + atOnce; ++next)
                running.emplace_back(QString("%1 %2").arg(fault).arg(next), starved);
            const QString result = running.front().finish();
            if (result.endsWith("spare => 1")) {
                QVERIFY(number > 20);
                return;
            }
            QVERIFY2(result.endsWith(ending), qPrintable(QString("allocation %1: %2").arg(number).arg(result)));
        }
    }
};

LASTCALL_TEST(MemoryTest, "memory")

} // namespace lastcall::test

#include "memory_test_linux.moc"
