#include "tests/process/library/child_process.h"
#include "tests/support/suite.h"

#include <QTest>

#include <deque>

namespace lastcall::test {

/// Runs child/stress.cpp, which says what it does. LASTCALL_STRESS_SEEDS is the number of seeds, and
/// LASTCALL_STRESS_FIRST the first of them. A seed sets the mix, while the threads' timing differs from run to run.
class StressTest : public QObject {
    Q_OBJECT

    /// What is wrong with a run, or nothing.
    static QString faultOf(const QString &result) {
        const QStringList lines = result.section(" => ", 0, 0).split('|');
        if (!lines.contains("status " + result.section(" => ", 1)))
            return "it did not end with the status of any trigger";
        for (const QString &line : lines) {
            if (line.startsWith("ran ") && lines.count(line) > 1)
                return "twice: " + line;
            if (line.startsWith("due ") && !lines.contains("ran " + line.mid(4)))
                return "it never ran: " + line;
        }
        return {};
    }

    static int fromEnvironment(const char *name, int otherwise) {
        return qEnvironmentVariableIsSet(name) ? qEnvironmentVariableIntValue(name) : otherwise;
    }

private slots:
    void everyMixOfCallsAndTriggersEnds() {
        // Most of a run's time is spent waiting for its deadline.
        constexpr int atOnce = 8;
        const int first = fromEnvironment("LASTCALL_STRESS_FIRST", 1);
        const int end = first + fromEnvironment("LASTCALL_STRESS_SEEDS", 40);
        QVERIFY(end > first);
        std::deque<ChildProcess> running;
        for (int next = first, seed = first; seed < end; ++seed, running.pop_front()) {
            for (; next < std::min(seed + atOnce, end); ++next)
                running.emplace_back(QString("stress %1").arg(next));
            const QString result = running.front().finish();
            const QString fault = faultOf(result);
            QVERIFY2(fault.isEmpty(), qPrintable(QString("seed %1: %2\n%3\n%4")
                                                     .arg(QString::number(seed), fault, result.right(400),
                                                          running.front().errors().right(400))));
        }
    }
};

LASTCALL_TEST(StressTest, "stress")

} // namespace lastcall::test

#include "stress_test.moc"
