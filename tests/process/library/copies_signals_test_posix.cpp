#include "tests/process/library/child_process.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

/// Signals have their handlers in the copy of the library that made the Runtime. See copies_test.cpp.
class CopiesSignalsTest : public QObject {
    Q_OBJECT

    static void inHost(QProcess &process) { process.setProgram(testProgram("library_host")); }

private slots:
    void aPluginsHookRunsAtASignal() {
        QCOMPARE(ChildProcess("host:make plugin:hook plugin:raise", inHost).finish(), "hook at SIGTERM => 143");
    }

    void aPluginTakesASignalForItself() {
        QCOMPARE(ChildProcess("host:make host:hook plugin:own-signal host:raise", inHost).finish(),
                 "hook at exit => 5");
    }
};

LASTCALL_TEST(CopiesSignalsTest, "copies_signals")

} // namespace lastcall::test

#include "copies_signals_test_posix.moc"
