#include "tests/process/attach/viewer_linux.h"

#include <QScopeGuard>
#include <QTest>

#include <csignal>

namespace lastcall::test {

class ViewersTest : public QObject {
    Q_OBJECT

    static bool floodIsOver(const ScratchStack &stack) {
        return eventually([&] { return QFileInfo::exists(stack.path("over")); });
    }

private slots:
    void severalViewersSeeAndTypeAtOnce() {
        ScratchStack stack;
        writeTerminalService(stack, answeringScript);
        QVERIFY(stack.up());
        std::array screens{Screen(stack, attachToWeb), Screen(stack, attachToWeb), Screen(stack, attachToWeb)};
        const auto allShow = [&](const QByteArray &text) {
            return std::ranges::all_of(screens, [&](Screen &screen) { return screen.shows(text); });
        };
        QVERIFY(allShow("hello from"));
        QVERIFY(screens[0].type("one\r") && allShow("[one]"));
        QVERIFY(screens[2].type("twö\r") && allShow("[twö]"));
        QVERIFY(screens[0].type("three\r" + leaveKeys + "never\r"));
        QCOMPARE(statusOf(screens[0]), 0);
        QVERIFY(screens[1].shows("[three]") && screens[1].type("four\r") && screens[2].shows("[four]"));
        QVERIFY(!screens[2].text().contains("never"));
    }

    void theServiceFollowsTheViewersSize() {
        ScratchStack stack;
        writeTerminalService(stack,
                             "trap 'echo \"size is $(stty size)\"' WINCH; echo hello; while :; do sleep 0.05; done");
        QVERIFY(stack.up());
        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows("hello"));
        QVERIFY(resize(screen, 91, 23) && screen.shows("size is 23 91"));
        QVERIFY(resize(screen, 140, 50) && screen.shows("size is 50 140"));
        Screen other(stack, {"sh", "-c", "stty cols 70 rows 20; exec lastcall attach web"});
        QVERIFY(other.shows("size is 20 70"));
        QVERIFY(screen.shows("another viewer's size") && screen.shows("size is 20 70"));
        QVERIFY(screen.type("x") && other.shows("another viewer's size") && other.shows("size is 50 140"));
    }

    void aFrozenViewerHoldsNobodyUpAndCatchesUp() {
        ScratchStack stack;
        writeTerminalService(stack, answeringScript);
        QVERIFY(stack.up());
        Screen frozen(stack, attachToWeb);
        Screen other(stack, attachToWeb);
        QVERIFY(frozen.shows("hello from") && other.shows("hello from"));
        const auto pid = static_cast<pid_t>(frozen.process().processId());
        QVERIFY(::kill(pid, SIGSTOP) == 0);
        QVERIFY(other.type("flood 400000\r") && other.shows("flood is over"));
        QVERIFY(::kill(pid, SIGCONT) == 0);
        QVERIFY(frozen.shows("flood is over"));
    }

    void aTerminalThatIsNotReadHoldsNobodyUpAndCatchesUp() {
        ScratchStack stack;
        writeTerminalService(stack, answeringScript);
        QVERIFY(stack.up());
        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows("hello from") && screen.type("flood 400000\r") && floodIsOver(stack));
        QVERIFY(screen.shows("flood is over") && screen.type("again\r") && screen.shows("[again]"));
        QVERIFY(screen.text().size() < 2'500'000);
    }

    void aViewerThatIsBehindAtTheEndGetsTheLastScreen() {
        ScratchStack stack;
        writeTerminalService(stack, answeringScript, "}\n  rest: {command: <rest>");
        QVERIFY(stack.up());
        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows("hello from") && screen.type("flood 400000\rquit 3\r") && stack.reaches("web", "failed"));
        QCOMPARE(statusOf(screen), 1);
        QVERIFY2(screen.text().contains("last words"), screen.text().right(500));
    }

    void keysKeepTheirOrderWhileTheTerminalGoesBackAndForth() {
        ScratchStack stack;
        writeTerminalService(stack, answeringScript);
        QVERIFY(stack.up());
        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows("hello from"));
        const pid_t keeper = typeUntilLent(stack, screen);
        QVERIFY(keeper > 0);
        QByteArray line;
        for (int count = 0; count < 300; ++count) {
            // The keeper leaves a control character to the viewer. The service's terminal takes Ctrl+V as a prefix.
            QVERIFY(screen.type(QByteArray::number(count) + (count % 7 == 0 ? "\x16," : ",")));
            line += QByteArray::number(count) + ',';
            QTest::qSleep(1 + (count % 3));
        }
        QVERIFY(screen.type("\r") && screen.shows('[' + line + ']'));
        QVERIFY(typeUntilLent(stack, screen) > 0 && screen.type(leaveKeys));
        QCOMPARE(statusOf(screen), 0);
        QVERIFY(eventually([&] { return !keeperHasTerminal(keeper, screen); }));
    }

    void aKeeperThatIsFrozenWithTheTerminalCanBeLeft() {
        ScratchStack stack;
        writeTerminalService(stack, answeringScript);
        QVERIFY(stack.up());
        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows("hello from"));
        const pid_t keeper = typeUntilLent(stack, screen);
        QVERIFY(keeper > 0 && ::kill(keeper, SIGSTOP) == 0);
        const auto thaw = qScopeGuard([keeper] { ::kill(keeper, SIGCONT); });
        QVERIFY(eventually([&] { return os::processInfo(keeper).value().suspended; }));
        QVERIFY(screen.type(leaveKeys));
        QCOMPARE(statusOf(screen), 0);
        QVERIFY(isCooked(screen));
    }

    void aTerminalThatIsNotReadCanBeLeft_data() {
        QTest::addColumn<int>("status");
        QTest::newRow("the key") << 0;
        QTest::newRow("a signal") << 128 + SIGTERM;
    }

    void aTerminalThatIsNotReadCanBeLeft() {
        QFETCH(const int, status);
        ScratchStack stack;
        writeTerminalService(stack, answeringScript);
        QVERIFY(stack.up());
        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows("hello from") && screen.type("flood 300000\r") && floodIsOver(stack));
        if (status == 0)
            QVERIFY(screen.type(leaveKeys));
        else
            screen.process().terminate();
        QCOMPARE(ScratchStack::exitStatusOf(screen.process()), status);
        QVERIFY(isCooked(screen));
        screen.clear();
        QVERIFY(screen.shows("\x1b[?25h"));
    }
};

LASTCALL_TEST(ViewersTest, "viewers")

} // namespace lastcall::test

#include "viewers_test_linux.moc"
