#include "tests/process/library/child_process.h"
#include "tests/support/suite.h"

#include <QScopeGuard>
#include <QTest>

#include <algorithm>
#include <array>
#include <csignal>

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

namespace lastcall::test {

/// What a supervisor offers in NOTIFY_SOCKET.
class NotifySocket {
public:
    NotifySocket() = default;
    ~NotifySocket() { close(m_socket); }
    Q_DISABLE_COPY_MOVE(NotifySocket)

    [[nodiscard]] bool listens() const {
        sockaddr_un address{};
        address.sun_family = AF_UNIX;
        m_path.toStdString().copy(static_cast<char *>(address.sun_path), sizeof address.sun_path - 1);
        return bind(m_socket, reinterpret_cast<const sockaddr *>(&address), sizeof address) == 0;
    }

    std::function<void(QProcess &)> inEnvironment() const {
        return [this](QProcess &process) {
            QProcessEnvironment environment = process.processEnvironment();
            environment.insert("NOTIFY_SOCKET", m_path);
            process.setProcessEnvironment(environment);
        };
    }

    /// Every message so far.
    QStringList received() {
        std::array<char, 512> data{};
        for (ssize_t size = 0; (size = recv(m_socket, data.data(), data.size(), MSG_DONTWAIT)) > 0;)
            m_received << QString::fromUtf8(data.data(), size);
        return m_received;
    }

private:
    QTemporaryDir m_folder;
    QString m_path = m_folder.filePath("notify");
    int m_socket = socket(AF_UNIX, SOCK_DGRAM, 0);
    QStringList m_received;
};

class SignalsTest : public QObject {
    Q_OBJECT

    static bool send(const ChildProcess &child, int number) {
        return child.pid() > 0 && kill(static_cast<pid_t>(child.pid()), number) == 0;
    }

    static void row(const char *name, const QString &words, const QList<int> &numbers, const QString &expected) {
        QTest::newRow(name) << words << numbers << expected;
    }

private slots:
    void endsAsPromised_data() {
        QTest::addColumn<QString>("words");
        QTest::addColumn<QList<int>>("numbers");
        QTest::addColumn<QString>("expected");
        row("TERM", "say-trigger hook wait", {SIGTERM}, "ready|hook|SIGTERM, clean => 143");
        row("INT", "say-trigger hook wait", {SIGINT}, "ready|hook|SIGINT, clean => 130");
        row("HUP", "say-trigger hook wait", {SIGHUP}, "ready|hook|SIGHUP, clean => 129");
        row("KILL", "hook wait", {SIGKILL}, "ready => died");
        row("main returns when told", "hook wait-for-token", {SIGTERM}, "ready|hook => 143");
#ifndef __SANITIZE_THREAD__ // It holds a signal back for as long as its thread waits inside stdio.
        row("main is reading its input", "hook read-input", {SIGTERM}, "ready|hook => 143");
#endif
        row("a thread needs a moment", "slow-worker wait", {SIGTERM}, "ready|saved => 143");
        row("a thread never ends", "short-deadline hook deaf-worker wait", {SIGTERM}, "ready|hook => 143");
        row("main keeps adding hooks", "long-deadline hook keep-adding", {SIGTERM}, "ready|hook => 143");
        row("main keeps starting threads", "long-deadline hook keep-starting", {SIGTERM}, "ready|hook => 143");
        row("main keeps naming files", "long-deadline hook keep-registering", {SIGTERM}, "ready|hook => 143");
        row("main keeps submitting", "keep-submitting", {SIGTERM}, "ready|queued job => 143");
        row("main keeps repeating", "keep-repeating", {SIGTERM}, "ready|queued job => 143");
        row("a blocked stop callback, and no reader", "hook lose-reader blocking-token-callback wait", {SIGTERM},
            "ready|write failed|hook => 143");
        row("after closing by hand", "hook shutdown wait", {SIGTERM}, "hook|closed|ready => 143");
        row("ignored at launch", "nohup hook wait", {SIGHUP, SIGTERM}, "ready|hook => 143");
        row("handled by the program before", "earlier-handler hook wait", {SIGHUP}, "ready => 42");
        row("handling is off [SunMiscSignalTest]", "no-signals hook wait", {SIGTERM}, "ready => died");
        row("an own handler calls exit", "no-signals own-usr1 hook wait", {SIGUSR1}, "ready|hook => 5");
        row("the output's reader has gone", "hook lose-reader wait", {SIGTERM}, "ready|write failed|hook => 143");
    }

    void endsAsPromised() {
        QFETCH(QString, words);
        QFETCH(QList<int>, numbers);
        QFETCH(QString, expected);
        ChildProcess child(words);
        QVERIFY(child.waitForLine("ready"));
        for (const int number : numbers)
            QVERIFY(send(child, number));
        QCOMPARE(child.finish(), expected);
    }

    void aSignalThatWakesMainIsTheTrigger_data() {
        QTest::addColumn<QString>("words");
        QTest::newRow("pause, and return") << "pause";
        for (const char *ending : {"", "exit-1", "std-exit-4", "throw", "shutdown"})
            QTest::addRow("then '%s'", ending) << QString("interrupted ") + ending;
    }

    void aSignalThatWakesMainIsTheTrigger() {
        QFETCH(QString, words);
        // Main races with the thread that passes signals on.
        for (int round = 0; round < 5; ++round)
            QCOMPARE(ChildProcess("say-trigger " + words).finish(), "SIGTERM, clean => 143");
    }

    /// Nearly all of that program's time is spent in the Runtime's constructor and destructor.
    void noSignalIsLostWhileARuntimeIsMadeOrDestroyed() {
        for (int round = 0; round < 20; ++round) {
            ChildProcess child("one-runtime-after-another");
            QVERIFY(child.waitForLine("ready") && !child.hasEnded(round) && send(child, SIGTERM));
            const QString result = child.finish();
            QVERIFY2(result == "ready => 143" || result == "ready => died", qPrintable(result));
        }
    }

    void aCrashRunsNoHooks() {
        QCOMPARE(ChildProcess("hook abort").finish(), "=> died");
    }

    void aProgramTakesASignalForItself() {
        ChildProcess child("own-interrupt hook wait");
        QVERIFY(child.waitForLine("ready") && send(child, SIGINT));
        QVERIFY(child.waitForLine("own handler") && send(child, SIGTERM));
        QCOMPARE(child.finish(), "ready|own handler|hook => 143");
    }

    /// [stall]
    void laterSignalsJoinTheFirst() {
        ChildProcess child("hook-on-cue wait");
        QVERIFY(child.waitForLine("ready") && send(child, SIGTERM) && child.waitForLine("SIGTERM"));
        QVERIFY(send(child, SIGHUP) && send(child, SIGINT) && send(child, SIGTERM));
        QVERIFY(!child.hasEnded(100));
        child.cue();
        QCOMPARE(child.finish(), "ready|SIGTERM|next => 143");
    }

    void aSignalJoinsTheShutdownOfAReturningMain() {
        ChildProcess child("hook-on-cue");
        QVERIFY(child.waitForLine("scope") && send(child, SIGTERM));
        QVERIFY(!child.hasEnded(100));
        child.cue();
        QCOMPARE(child.finish(), "scope|next => 0");
    }

    void aSecondInterruptForces() {
        ChildProcess child("long-deadline endless-for-an-hour files wait");
        QVERIFY(child.waitForLine("ready") && send(child, SIGINT) && child.waitForLine("stuck"));
        QVERIFY(!child.hasEnded(400));
        QVERIFY(send(child, SIGINT));
        QCOMPARE(child.finish(), "ready|stuck => 130");
        QVERIFY(child.errors().contains("hook 'first' was cut short"));
        QVERIFY(child.errors().contains("hook 'next' was skipped: a second interrupt forced the shutdown"));
        QCOMPARE(child.files(), QStringList{"elsewhere"});
    }

    void aSecondInterruptEndsTheWaitForThreads() {
        ChildProcess child("long-deadline hook deaf-worker wait");
        QVERIFY(child.waitForLine("ready") && send(child, SIGINT) && child.waitForLine("hook"));
        QVERIFY(!child.hasEnded(400) && send(child, SIGINT));
        QCOMPARE(child.finish(), "ready|hook => 130");
        QVERIFY(child.errors().contains("thread 'deaf' has not ended"));
    }

    void staticsYoungerThanTheRuntimeOutliveTheHooks() {
        QCOMPARE(ChildProcess("hook young-static std-exit-4").finish(), "hook|logger destroyed => 4");
        QCOMPARE(ChildProcess("std-exit-in-hook young-static std-exit-4").finish(), "next|logger destroyed => 4");
    }

    void aLinkIsDeletedAndNotFollowed() {
        ChildProcess child("link");
        QCOMPARE(child.finish(), "=> 0");
        QCOMPARE(child.files(), QStringList{"target"});
    }

    void theTerminalIsRestoredBeforeTheHooks() {
        const int terminal = posix_openpt(O_RDWR | O_NOCTTY);
        const auto closer = qScopeGuard([&] { close(terminal); });
        QVERIFY(terminal >= 0 && grantpt(terminal) == 0 && unlockpt(terminal) == 0);
        const int input = open(ptsname(terminal), O_RDWR | O_NOCTTY);
        const auto inputCloser = qScopeGuard([&] { close(input); });
        ChildProcess child("echo-off wait",
                           [&](QProcess &process) { process.setChildProcessModifier([&] { dup2(input, 0); }); });
        QVERIFY(child.waitForLine("ready") && send(child, SIGTERM));
        QCOMPARE(child.finish(), "echo off|ready|echo on => 143");
    }

    void progressGoesToTheNotifySocket() {
        NotifySocket supervisor;
        QVERIFY(supervisor.listens());
        ChildProcess child("progress exit-0", supervisor.inEnvironment());
        QTRY_VERIFY_WITH_TIMEOUT(supervisor.received().contains("STATUS=flush: writing MAINPID=1 (40%)"), 30'000);
        child.cue();
        QCOMPARE(child.finish(), "=> 0");
        QVERIFY(supervisor.received().contains("STATUS=flush: written (100%)"));
        QCOMPARE(supervisor.received().first(), "STOPPING=1");
        QCOMPARE(supervisor.received().filter("EXTEND_TIMEOUT_USEC=").size(), 1);
    }

    void theDeadlineGrowsUnlessItIsSet_data() {
        QTest::addColumn<QString>("words");
        QTest::addColumn<int>("seconds");
        QTest::newRow("for a hook") << "ask-for-two-minutes" << 120;
        QTest::newRow("for a component") << "component-asks-for-two-minutes" << 120;
        QTest::newRow("fixed") << "fixed-deadline ask-for-two-minutes" << 30;
        QTest::newRow("set") << "short-deadline ask-for-two-minutes" << 2;
    }

    /// A hook that calls extend() has the supervisor told how much time it has.
    void theDeadlineGrowsUnlessItIsSet() {
        QFETCH(QString, words);
        QFETCH(int, seconds);
        NotifySocket supervisor;
        QVERIFY(supervisor.listens());
        QCOMPARE(ChildProcess(words, supervisor.inEnvironment()).finish(), "=> 0");
        const QString told = supervisor.received().filter("EXTEND_TIMEOUT_USEC=").value(0);
        const double granted = told.section('=', 1).toDouble() / 1e6;
        QVERIFY2(granted > std::max(seconds - 20, 0) && granted < seconds + 1, qPrintable(told));
    }
};

LASTCALL_TEST(SignalsTest, "signals")

} // namespace lastcall::test

#include "signals_test_posix.moc"
