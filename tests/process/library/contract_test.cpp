#include "tests/process/library/child_process.h"
#include "tests/support/suite.h"

#include <QFile>
#include <QRegularExpression>
#include <QTest>

namespace lastcall::test {

/// The JVM's contract, and the cases in which the JVM hangs. Names in brackets are those of OpenJDK's own tests.
class ContractTest : public QObject {
    Q_OBJECT

    static void row(const char *name, const QString &words, const QString &expected, const QString &log = "^$") {
        QTest::newRow(name) << words << expected << log;
    }

    static void addTriggerRows() {
        row("main returns [fallThrough]", "say-trigger hook", "hook|scope, clean => 0");
        row("exit(0) [exit0]", "say-trigger hook exit-0", "hook|exit, clean => 0");
        row("exit(1) [exit1]", "hook exit-1", "hook => 1");
        row("exit(0) with no hook [exit0NoHook]", "exit-0", "=> 0");
        row("exit(1) with no hook [exit1NoHook]", "exit-1", "=> 1");
        row("std::exit", "say-trigger hook std-exit-4", "hook|std::exit, clean => 4");
        row("halt skips the hook [halt]", "hook halt-0", "=> 0");
        row("halt with no hook [haltNoHook]", "halt-0", "=> 0");
        row("halt in a hook overrides exit(1) [haltInHook]", "halt-in-hook exit-1", "hook => 0");
        row("uncaught exception [TestShutdownEvent]", "say-trigger hook throw", "hook|exception, clean => 1",
            "uncaught exception: broken pipe organ");
        row("uncaught exception on a thread", "hook throw-in-thread", "hook => 1", "broken pipe organ");
        row("std::terminate", "hook terminate", "hook => 1", "std::terminate was called");
        row("exit on a thread that main waits for", "hook exit-in-thread", "hook => 3");
        row("a daemon is not waited for", "hook daemon", "hook => 0");
        row("closing by hand is the one shutdown", "hook shutdown shutdown", "hook|closed|closed => 0");
        row("exit after closing by hand", "hook shutdown exit-1", "hook|closed => 1");
        row("std::exit after closing by hand", "hook shutdown std-exit-4", "hook|closed => 4");
        row("exit flushes the output", "unflushed exit-1", "unflushed => 1");
        row("adding from a hook [addLate]", "add-late", "shutdown in progress|next => 0");
        row("removing from a hook [removeLate]", "remove-late", "shutdown in progress|next => 0");
        row("hooks run at once, each on a thread of its name", "say-trigger meet", "scope, clean => 0");
    }

    static void addHangRows() {
        const QString abandoned = "hook 'first' timed out after \\d+ ms and was abandoned";
        row("an endless hook, at exit [RMIExitTest]", "say-trigger endless exit-1", "next|exit, not clean => 1",
            abandoned);
        row("an endless hook, when main returns", "endless", "next => 0", abandoned);
        row("an endless hook meets the deadline", "short-deadline endless-for-an-hour exit-1", "stuck|next => 1",
            abandoned);
        row("a hook that obeys its token", "obedient", "next => 0", "hook 'first' timed out after \\d+ ms: ");
        row("a stop callback that blocks", "stuck-stop-callback exit-1", "next => 1", abandoned);
        row("a hook that needs the exiting thread's lock", "hold-lock exit-1", "next => 1", abandoned);
        row("exit while a logger is being made [LoggingDeadlock2]", "exit-during-initialisation", "next => 1",
            abandoned);
        row("exit in a hook", "exit-in-hook exit-1", "next => 1", "hook 'first' failed: it called exit\\(7\\)");
        row("exit in a hook, when main returns", "exit-in-hook", "next => 0", "it called exit");
        row("exit in a noexcept hook", "exit-in-noexcept-hook exit-1", "next => 1", "it called exit");
        row("std::exit in a hook", "std-exit-in-hook exit-1", "next => 1", "it called std::exit");
        row("a hook that throws", "throwing exit-0", "next => 0", "hook 'first' failed: disk full");
        row("exit in a start-up callback", "exit-while-starting", "db stopped => 3");
        row("exit in a pool's task", "exit-in-task", "second task => 3");
        row("listeners that block", "blocked-listeners throwing exit-1", "next => 1");
        row("a static destructor that blocks", "stuck-destructor short-deadline hook std-exit-4", "hook => 1");
    }

    /// Nothing is unwound for these, so the shutdown runs while the thrower is still inside the library's call.
    static void addUncaughtRefusalRows() {
        row("a name that is taken", "long-deadline hook same-name", "hook => 1", "'hook' is taken already");
        row("a cycle", "long-deadline hook cycle", "hook => 1", "has a cycle");
        row("removing a component", "long-deadline hook remove-component", "hook => 1", "cannot be removed");
        row("a missing dependency", "long-deadline hook missing-dependency", "hook => 1", "which is no component");
        row("a handler for abort", "long-deadline hook handle-abort", "hook => 1", "cannot be handled");
        row("a hook after the shutdown", "long-deadline hook shutdown cycle", "hook|closed => 1");
        row("a thread after the shutdown", "long-deadline hook shutdown deaf-worker", "hook|closed => 1");
    }

    static void addCallbackRows() {
        row("a listener exits", "listener-exits say-trigger hook exit-0", "hook|exit, clean => 0");
        row("a listener terminates", "listener-terminates say-trigger hook exit-0", "hook|exit, clean => 0",
            "std::terminate was called");
        row("a listener shuts down", "listener-shuts-down say-trigger hook", "hook|scope, clean => 0");
        row("a listener throws", "listener-throws say-trigger hook", "hook|scope, clean => 0", "deaf ears");
        row("the policy exits", "policy-exits hook throwing", "hook => 7");
        row("a callback of the Runtime's token blocks", "hook blocking-token-callback exit-0", "hook => 0");
        row("a hook's stop callback throws", "throwing-stop-callback", "=> 0",
            "a stop callback of hook 'first' failed: uncaught exception: too late");
        row("a pool's onError throws", "throwing-on-error", "second task => 1", "uncaught exception: bad task");
    }

    static void addThreadRows() {
        row("exit waits for a thread", "say-trigger slow-worker exit-0", "saved|exit, clean => 0");
        row("std::exit waits for a thread", "slow-worker std-exit-4", "saved => 4");
        row("an uncaught exception waits for a thread", "slow-worker throw", "saved => 1", "broken pipe organ");
        row("exit after closing by hand waits for a thread", "slow-worker shut-down-quietly exit-0", "saved => 0");
        row("a thread that waits for the shutdown", "long-deadline worker-joins-shutdown exit-0", "=> 0");
        row("the same, at std::exit", "long-deadline worker-joins-shutdown std-exit-4", "=> 4");
        row("a thread that never ends", "brief-deadline deaf-worker exit-0", "=> 0",
            "thread 'deaf' has not ended and was abandoned: the deadline of 1000 ms was reached; raise "
            "RuntimeOptions::timeout");
    }

    static void addLogRows() {
        row("an unknown name", "misspelt-order", "=> 0",
            "hook 'close' is to run after 'flsuh', but no hook or component has that name");
        row("cut by its own timeout", "obedient", "next => 0", "it used up its own time; raise its `timeout`");
        row("cut for the hooks after it", "short-deadline endless-for-an-hour", "stuck|next => 0",
            "the hooks after it needed what was left of the deadline of 2000 ms; raise RuntimeOptions::timeout");
        row("cut by the deadline", "brief-deadline stuck-last", "=> 0",
            "the deadline of 1000 ms was reached; raise RuntimeOptions::timeout");
        row("cut by the trigger's limit", "stuck-last exit-within-a-second", "=> 6",
            "the trigger's limit of 1000 ms was reached; the system or `within` of requestExit set that");
    }

private slots:
    void endsAsPromised_data() {
        QTest::addColumn<QString>("words");
        QTest::addColumn<QString>("expected");
        QTest::addColumn<QString>("log");
        addTriggerRows();
        addHangRows();
        addUncaughtRefusalRows();
        addCallbackRows();
        addThreadRows();
        addLogRows();
    }

    void endsAsPromised() {
        QFETCH(QString, words);
        QFETCH(QString, expected);
        QFETCH(QString, log);
        ChildProcess child(words);
        QCOMPARE(child.finish(), expected);
        QVERIFY2(child.errors().contains(QRegularExpression(log)), qPrintable(child.errors()));
    }

    void theScopeWaitsForUserThreads() {
        ChildProcess child("hook user-thread");
        QVERIFY(child.waitForLine("ready"));
        QVERIFY(!child.hasEnded(100));
        child.cue();
        QCOMPARE(child.finish(), "ready|worker ended|hook => 0");
    }

    /// [ShutdownInterruptedMain]
    void exitFromAStoppedThreadStillWaitsForTheHooks() {
        ChildProcess child("hook-on-cue exit-in-stopped-thread");
        QVERIFY(child.waitForLine("exit"));
        QVERIFY(!child.hasEnded(100));
        child.cue();
        QCOMPARE(child.finish(), "exit|next => 3");
    }

    void threadsThatExitAtOnceGiveOneShutdown() {
        for (const char *words : {"hook exit-together", "hook std-exit-together"}) {
            const QString result = ChildProcess(words).finish();
            QVERIFY2(result.contains(QRegularExpression("^hook => 1[1-4]$")), qPrintable(result));
        }
    }

    void theLogClosesAfterASlowHookHasWrittenToIt() {
        ChildProcess child("say-trigger close-log-last exit-0");
        QCOMPARE(child.finish(), "exit, clean => 0");
        QFile log(child.filePath("app.log"));
        QVERIFY(log.open(QIODevice::ReadOnly));
        QCOMPARE(log.readAll(), "farewell");
    }

    /// [DeleteOnExit, DeleteOnExitLong]
    void filesAreDeletedInReverseOrderWhereverTheProgramHasMovedTo() {
        ChildProcess child("files");
        QCOMPARE(child.finish(), "=> 0");
        QCOMPARE(child.errors(), "");
        QCOMPARE(child.files(), QStringList{"elsewhere"});
    }

    /// [ShutdownHooks]
    void aHookMayStillAddAFile() {
        ChildProcess child("say-trigger file-in-hook exit-0");
        QCOMPARE(child.finish(), "next|exit, clean => 0");
        QCOMPARE(child.files(), QStringList());
    }

    /// [DeleteOnExitNPE]
    void addingAFileWhileExitingWorksOrIsRefused() {
        ChildProcess child("race-with-deletion exit-0");
        QCOMPARE(child.finish(), "=> 0");
        QCOMPARE(child.errors(), "");
        QCOMPARE(child.files(), QStringList());
    }

    void aFolderWithContentsStaysAndIsLogged() {
        ChildProcess child("full-folder");
        QCOMPARE(child.finish(), "=> 0");
        QVERIFY(child.errors().contains(QRegularExpression("cannot delete .*full: ")));
        QCOMPARE(child.files(), QStringList{"full"});
    }
};

LASTCALL_TEST(ContractTest, "contract")

} // namespace lastcall::test

#include "contract_test.moc"
