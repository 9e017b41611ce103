#include "tests/process/library/child_process.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

/// While a plugin is being loaded, its thread holds the lock of the system's loader. See copies_test.cpp.
class CopiesLoadingTest : public QObject {
    Q_OBJECT

private slots:
    void hooksRunThoughAPluginNeverFinishesLoading_data() {
        QTest::addColumn<QString>("act");
        QTest::addColumn<QString>("expected");
        QTest::newRow("it exits") << "exit"
                                  << "hook at exit => 4";
        QTest::newRow("it throws") << "throw"
                                   << "hook at exception => 1";
        QTest::newRow("it hangs, and a signal comes") << "raise"
                                                      << "hook at SIGTERM => 143";
    }

    void hooksRunThoughAPluginNeverFinishesLoading() {
        QFETCH(QString, act);
        QFETCH(QString, expected);
        const auto inHost = [&](QProcess &process) {
            QProcessEnvironment environment = process.processEnvironment();
            environment.insert("ACT_WHILE_LOADING", act);
            process.setProcessEnvironment(environment);
            process.setProgram(testProgram("library_host"));
        };
        QCOMPARE(ChildProcess("host:make host:hook plugin:look", inHost).finish(), expected);
    }
};

LASTCALL_TEST(CopiesLoadingTest, "copies_loading")

} // namespace lastcall::test

#include "copies_loading_test_posix.moc"
