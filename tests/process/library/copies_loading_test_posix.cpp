#include "tests/process/library/child_process.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

/// While a plugin is being loaded, its thread holds the lock of the system's loader. See copies_test.cpp.
class CopiesLoadingTest : public QObject {
    Q_OBJECT

    static auto loading(const QString &host, const QString &acts) {
        return [=](QProcess &process) {
            QProcessEnvironment environment = process.processEnvironment();
            environment.insert("ACTS_WHILE_LOADING", acts);
            process.setProcessEnvironment(environment);
            process.setProgram(testProgram(host));
        };
    }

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
        QCOMPARE(ChildProcess("host:make host:hook plugin:look", loading("library_host", act)).finish(), expected);
    }

    /// The library's own static objects, and std::cout, are not constructed yet.
    void thatPluginMayHaveMadeTheRuntimeItself() {
        ChildProcess child("plugin:look", loading("library_bare_host", "make hook throw"));
        QCOMPARE(child.finish(), "hook at exception => 1");
        QVERIFY2(child.errors().contains("uncaught exception: uncaught"), qPrintable(child.errors()));
    }
};

LASTCALL_TEST(CopiesLoadingTest, "copies_loading")

} // namespace lastcall::test

#include "copies_loading_test_posix.moc"
