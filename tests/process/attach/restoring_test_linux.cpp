#include "tests/process/attach/viewer_linux.h"

#include <QTest>

#include <csignal>

namespace lastcall::test {

/// The user's terminal after `attach`, whose service has switched many of its modes.
class RestoringTest : public QObject {
    Q_OBJECT

    static bool startGreedyService(ScratchStack &stack) {
        writeTerminalService(stack, R"(printf '\e[?1049h\e[?25l\e[?1h\e[?1002h\e[?1006h\e[?1004h\e[?7l\e[31m')"
                                    "\n" +
                                        answeringScript);
        return stack.up();
    }

    static bool isTaken(Screen &screen) {
        return screen.shows("hello from") && screen.shows("\x1b[?1002h") && !isCooked(screen);
    }

    /// Whether the last word on each of the service's modes undoes it.
    static bool modesGetReset(Screen &screen) {
        const auto isUndone = [&](const char *set) {
            const QByteArray sequence = QByteArray("\x1b[?") + set;
            const QByteArray opposite = sequence.chopped(1) + (sequence.endsWith('h') ? 'l' : 'h');
            return screen.text().lastIndexOf(opposite) > screen.text().lastIndexOf(sequence);
        };
        return eventually([&] {
            screen.read();
            return std::ranges::all_of(std::array{"1049h", "25l", "1h", "1002h", "1006h", "1004h", "7l"}, isUndone);
        });
    }

    static bool isRestored(Screen &screen) {
        return modesGetReset(screen) && eventually([&] { return isCooked(screen); });
    }

    /// Unlike bash, dash leaves the terminal's modes as a job has left them.
    static QStringList plainShell() { return {"sh", "-i"}; }
    static pid_t foregroundJob(const Screen &screen) { return ::tcgetpgrp(screen.descriptor()); }

private slots:
    void everyEndRestoresTheTerminalAndLeavesNothingBehind_data() {
        QTest::addColumn<int>("number");
        QTest::newRow("Ctrl+]") << 0;
        QTest::newRow("SIGINT") << SIGINT;
        QTest::newRow("SIGTERM") << SIGTERM;
        QTest::newRow("SIGHUP") << SIGHUP;
        QTest::newRow("SIGQUIT") << SIGQUIT;
        QTest::newRow("SIGUSR1") << SIGUSR1;
        QTest::newRow("SIGKILL") << SIGKILL;
    }

    void everyEndRestoresTheTerminalAndLeavesNothingBehind() {
        QFETCH(const int, number);
        ScratchStack stack;
        QVERIFY(startGreedyService(stack));
        const std::size_t processes = stack.processes().size();
        Screen screen(stack, plainShell());
        QVERIFY(screen.type("lastcall attach web\n") && isTaken(screen));
        const pid_t job = foregroundJob(screen);
        QVERIFY(job > 1 && (number == 0 ? screen.type(leaveKeys) : ::kill(-job, number) == 0));
        QVERIFY(isRestored(screen));
        QVERIFY(screen.type("echo status $?.; exit\n"));
        QVERIFY2(screen.shows("status " + QByteArray::number(number == 0 ? 0 : 128 + number) + '.'), screen.text());
        QVERIFY(eventually([&] { return stack.processes().size() == processes; }));
    }

    void aClosedTerminalEndsItAndNotTheService_data() {
        QTest::addColumn<QString>("line");
        QTest::newRow("with SIGHUP") << "exec lastcall attach web";
        QTest::newRow("SIGHUP ignored") << "trap '' HUP; exec lastcall attach web";
    }

    void aClosedTerminalEndsItAndNotTheService() {
        QFETCH(const QString, line);
        ScratchStack stack;
        QVERIFY(startGreedyService(stack));
        const std::size_t processes = stack.processes().size();
        Screen screen(stack, {"sh", "-c", line});
        QVERIFY(isTaken(screen));
        screen.close();
        QCOMPARE(ScratchStack::exitStatusOf(screen.process()), 128 + SIGHUP);
        QVERIFY(eventually([&] { return stack.processes().size() == processes; }));
        QCOMPARE(stack.service("web")["state"].toString(), "running");
    }

    void whileItIsSuspendedTheShellHasTheTerminal() {
        ScratchStack stack;
        QVERIFY(startGreedyService(stack));
        Screen screen(stack, plainShell());
        QVERIFY(screen.type("lastcall attach web\n") && isTaken(screen));
        for (const QByteArray resume : {"fg\n", "bg; echo $((6 * 7))x; fg\n"}) {
            const pid_t job = foregroundJob(screen);
            QVERIFY(job > 1 && ::kill(job, SIGTSTP) == 0);
            QVERIFY(screen.shows("Stopped") && isRestored(screen));
            screen.clear();
            QVERIFY(screen.type(resume) && isTaken(screen));
        }
        QVERIFY(screen.type("back\r") && screen.shows("[back]"));
        QVERIFY(screen.type(leaveKeys) && isRestored(screen));
    }

    void afterSigstopItTakesTheTerminalAgainOrEndsInTheBackground() {
        ScratchStack stack;
        QVERIFY(startGreedyService(stack));
        Screen screen(stack, {"bash", "--norc", "-i"});
        QVERIFY(screen.type("lastcall attach web\n") && isTaken(screen));
        const pid_t job = foregroundJob(screen);
        QVERIFY(job > 1 && ::kill(job, SIGSTOP) == 0 && screen.shows("Stopped"));
        screen.clear();
        QVERIFY(screen.type("fg\n") && isTaken(screen));
        QVERIFY(::kill(job, SIGSTOP) == 0 && screen.shows("Stopped"));
        const os::ProcessId process = os::identify(job);
        QVERIFY(screen.type("kill %1\n") && modesGetReset(screen));
        QVERIFY(eventually([&] { return !os::isAlive(process); }));
    }

    void theShellGetsItsKeysThoughTheKeeperHadTheTerminal_data() {
        QTest::addColumn<int>("number");
        QTest::newRow("SIGTSTP") << SIGTSTP;
        QTest::newRow("SIGSTOP") << SIGSTOP;
        QTest::newRow("SIGTERM") << SIGTERM;
        QTest::newRow("SIGKILL") << SIGKILL;
    }

    void theShellGetsItsKeysThoughTheKeeperHadTheTerminal() {
        QFETCH(const int, number);
        ScratchStack stack;
        QVERIFY(startGreedyService(stack));
        Screen screen(stack, {"bash", "--norc", "-i"});
        QVERIFY(screen.type("lastcall attach web\n") && isTaken(screen));
        const pid_t job = foregroundJob(screen);
        const pid_t keeper = typeUntilLent(stack, screen);
        QVERIFY(job > 1 && keeper > 0 && ::kill(job, number) == 0);
        QVERIFY(eventually([&] {
            termios modes{};
            screen.read();
            return foregroundJob(screen) != job && ::tcgetattr(screen.descriptor(), &modes) == 0 &&
                   (modes.c_oflag & OPOST) != 0;
        }));
        // The keeper lets go at the latest when it sees a key, which the shell may be quicker to take.
        int count = 0;
        QVERIFY(eventually([&] {
            const QByteArray word = QByteArray::number(++count);
            return screen.type("echo $((" + word + "))x\n") && screen.shows(word + 'x') &&
                   !keeperHasTerminal(keeper, screen);
        }));
        QVERIFY(!stack.run({"logs", "web"}).out.contains("echo"));
    }

    void inTheBackgroundItLeavesTheTerminalAloneUntilFg() {
        ScratchStack stack;
        QVERIFY(startGreedyService(stack));
        Screen screen(stack, {"bash", "--norc", "-i"});
        QVERIFY(screen.type("lastcall attach web & lastcall status; echo $((6 * 7))x\n") && screen.shows("42x"));
        QVERIFY2(!screen.text().contains("hello from"), screen.text());
        QVERIFY(screen.type("fg\n") && isTaken(screen));
    }
};

LASTCALL_TEST(RestoringTest, "restoring")

} // namespace lastcall::test

#include "restoring_test_linux.moc"
