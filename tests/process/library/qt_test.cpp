#include "tests/process/library/child_process.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

class QtRuntimeTest : public QObject {
    Q_OBJECT

    static void row(const char *name, const QString &words, const QString &expected) {
        QTest::newRow(name) << words << expected;
    }

private slots:
    void endsAsPromised_data() {
        QTest::addColumn<QString>("words");
        QTest::addColumn<QString>("expected");
        row("main returns with no event loop", "gui return", "hook on gui|next => 2");
        row("quit", "gui quit", "hook on gui|next => 3");
        row("exit on the GUI thread", "gui exit", "hook on gui|next => 4");
        row("std::exit on the GUI thread", "gui std-exit", "hook on gui|next => 5");
        row("a trigger while the event loop runs", "gui request", "hook on gui|next => 6");
        row("the GUI thread is blocked", "gui blocked", "next => 6");
        row("exit in a GUI hook", "exiting quit", "next => 3");
        row("an endless GUI hook at quit", "endless quit", "next => 1");
        row("the same, with a listener that blocks", "endless quit blocked-listener", "next => 1");
        row("an endless GUI hook at exit", "endless exit", "next => 4");
        row("signals at quit", "progress quit", "quit on gui|started save|saving 0.5 on gui|save done|clean => 3");
        row("signals at exit", "progress exit", "exit on gui|started save|saving 0.5 on gui|save done|clean => 4");
    }

    void endsAsPromised() {
        QFETCH(QString, words);
        QFETCH(QString, expected);
        ChildProcess child(words, [](QProcess &process) { process.setProgram(testProgram("library_qt_child")); });
        QCOMPARE(child.finish(), expected);
    }
};

LASTCALL_TEST(QtRuntimeTest, "qt")

} // namespace lastcall::test

#include "qt_test.moc"
