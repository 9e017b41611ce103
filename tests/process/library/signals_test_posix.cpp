#include "tests/process/library/child_process.h"
#include "tests/support/suite.h"

#include <QScopeGuard>
#include <QTest>

#include <array>
#include <csignal>

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

namespace lastcall::test {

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
        row("a user thread is still running", "hook user-thread", {SIGTERM}, "ready|hook => 143");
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
        QVERIFY(child.errors().contains("hook 'next' was skipped"));
        QCOMPARE(child.files(), QStringList{"elsewhere"});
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
        const QTemporaryDir folder;
        const std::string path = folder.filePath("notify").toStdString();
        sockaddr_un address{};
        address.sun_family = AF_UNIX;
        path.copy(static_cast<char *>(address.sun_path), sizeof address.sun_path - 1);
        const int receiver = socket(AF_UNIX, SOCK_DGRAM, 0);
        const auto closer = qScopeGuard([&] { close(receiver); });
        QCOMPARE(bind(receiver, reinterpret_cast<const sockaddr *>(&address), sizeof address), 0);
        QStringList received;
        const auto hasCome = [&](const QString &message) {
            std::array<char, 512> data{};
            for (ssize_t size = 0; (size = recv(receiver, data.data(), data.size(), MSG_DONTWAIT)) > 0;)
                received << QString::fromUtf8(data.data(), size);
            return received.contains(message);
        };
        ChildProcess child("progress exit-0", [&](QProcess &process) {
            QProcessEnvironment environment = process.processEnvironment();
            environment.insert("NOTIFY_SOCKET", path.c_str());
            process.setProcessEnvironment(environment);
        });
        QTRY_VERIFY_WITH_TIMEOUT(hasCome("STATUS=flush: writing MAINPID=1 (40%)"), 30'000);
        child.cue();
        QCOMPARE(child.finish(), "=> 0");
        QVERIFY(hasCome("STATUS=flush: written (100%)"));
        QCOMPARE(received.first(), "STOPPING=1");
        QCOMPARE(received.filter("EXTEND_TIMEOUT_USEC=").size(), 1);
    }
};

LASTCALL_TEST(SignalsTest, "signals")

} // namespace lastcall::test

#include "signals_test_posix.moc"
