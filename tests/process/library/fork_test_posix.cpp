#include "tests/process/library/child_process.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

/// The sanitizers do not follow a process with threads into its forked copy.
class ForkTest : public QObject {
    Q_OBJECT

private slots:
    void aCopyThatExitsRunsNoHooks() {
        QCOMPARE(ChildProcess("hook fork-exit").finish(), "copy exited with 9|hook => 0");
    }

    void aSignalToACopyEndsTheCopyAlone() {
        QCOMPARE(ChildProcess("say-trigger hook fork-signal").finish(), "copy died|hook|scope, clean => 0");
    }
};

LASTCALL_TEST(ForkTest, "fork")

} // namespace lastcall::test

#include "fork_test_posix.moc"
