#include "core/control/terminal_client.h"
#include "tests/process/engine/stacks.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/suite.h"
#include "tests/support/test_processes.h"

#include <QFile>
#include <QTest>

namespace lastcall::test {

/// A service's terminal is a real one, and nothing that happens to Lastcall hangs it up.
class TerminalSessionTest : public QObject {
    Q_OBJECT

    static QString inTerminal(const QString &shell) {
        return "services:\n  web:\n    terminal: true\n    command: |\n      " + shell +
               "\n  rest: {command: <rest>}\n";
    }

    static bool logs(ScratchStack &stack, const QByteArray &text) {
        return eventually([&] { return stack.run({"logs", "web"}).out.contains(text); });
    }

    static void killKeeperOf(ScratchStack &stack, const QString &name) {
        const auto keeper = [&] { return stack.service(name)["keeper_pid"].toInteger(); };
        const qint64 old = keeper();
        killOutright(os::identify(old));
        QVERIFY(eventually([&] { return keeper() != old; }));
    }

    static void type(ScratchStack &stack, const QByteArray &keys, const std::function<bool()> &effect) {
        stack.shareHomeWithThisProcess();
        control::StackClient client(stack.file());
        client.connectToEngine();
        control::TerminalClient viewer(client, "web", {90, 26});
        QVERIFY(eventually([&] { return viewer.isAttached(); }));
        viewer.type(keys);
        QVERIFY(eventually(effect));
    }

private slots:
    void itIsTheControllingTerminalAndHasASize() {
        ScratchStack stack(
            inTerminal(R"(echo "size $(stty size </dev/tty) $TERM [$COLUMNS]" >/dev/tty; exec <<web>>)"));
        stack.environment().insert("COLUMNS", "7");
        QVERIFY(stack.up({"web"}));
        QVERIFY(logs(stack, "size 30 120 xterm-256color []\n"));
        type(stack, "x", [&] { return logs(stack, "x"); });
        QCOMPARE(stack.run({"restart", "web"}).status, 0);
        QVERIFY(logs(stack, "size 26 90 "));
    }

    void aViewerThatTypesJustAfterTheEndStillGetsTheLastOutput() {
        ScratchStack stack(inTerminal("echo hello; read -r line; echo last words"));
        QVERIFY(stack.up({"rest"}) && stack.reaches("web", "running"));
        const os::ProcessId keeper = os::identify(stack.service("web")["keeper_pid"].toInteger());
        stack.shareHomeWithThisProcess();
        control::StackClient client(stack.file());
        client.connectToEngine();
        control::TerminalClient viewer(client, "web", {80, 24});
        QByteArray seen;
        connect(&viewer, &control::TerminalClient::output, this, [&](const QByteArray &bytes) { seen += bytes; });
        QVERIFY(eventually([&] { return seen.contains("hello"); }));

        viewer.type("\r");
        // Without the event loop, so that the viewer reads nothing meanwhile.
        for (const QDeadlineTimer limit(std::chrono::minutes(1)); os::isAlive(keeper) && !limit.hasExpired();)
            QTest::qSleep(5);
        QVERIFY(!os::isAlive(keeper));
        viewer.type("late");
        QVERIFY(eventually([&] { return !viewer.isAttached(); }));
        QVERIFY2(seen.contains("last words"), seen);
    }

    void pythonIsUnbufferedWithPipesUnlessTheUserSaysOtherwise() {
        ScratchStack stack("services:\n  web: echo \"[$PYTHONUNBUFFERED]\"\n"
                           "  own: {command: 'echo \"[$PYTHONUNBUFFERED]\"', env: {PYTHONUNBUFFERED: ''}}");
        stack.environment().remove("PYTHONUNBUFFERED");
        QCOMPARE(stack.run({"up"}).status, 0);
        QCOMPARE(stack.run({"logs", "web"}).out, "[1]\n");
        QCOMPARE(stack.run({"logs", "own"}).out, "[]\n");
    }

    void theEndOfItsShellDoesNotHangUpOnAServiceThatIsSaving() {
        ScratchStack stack(inTerminal("<<web hold=saved>>; true"));
        QVERIFY(stack.up({"web"}));
        const os::ProcessId shell = os::identify(stack.service("web")["pid"].toInteger());
        QProcess &down = stack.launch({"down"}, "down.out");
        QVERIFY(stack.sees("web signal") && eventually([&] { return !os::isAlive(shell); }));
        stack.write("saved");
        QCOMPARE(ScratchStack::exitStatusOf(down), 0);
        QCOMPARE(stack.events().filter("web"), (QStringList{"web up", "web signal", "web done"}));
        QCOMPARE(stack.detailOf("web signal"), "TERM");
    }

    void theTerminalOutlivesItsKeepers() {
        ScratchStack stack(inTerminal(R"(read -r word; echo "got $word"; exec <<web bye=saving>>)"));
        QVERIFY(stack.up());
        killKeeperOf(stack, "web");
        killKeeperOf(stack, "web");
        type(stack, "hello\r", [&] { return logs(stack, "got hello"); });
        QVERIFY(stack.sees("web up"));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.detailOf("web signal"), "TERM");
        QVERIFY(logs(stack, "saving"));
        QVERIFY(stack.becomesEmpty());
    }

    void nobodyIsHungUpOnWhenAllThatIsCalledLastcallIsKilled() {
        ScratchStack stack("terminal: true\n" + tieredStack("bye=saving"));
        QVERIFY(stack.up(tiers));
        std::vector<os::ProcessId> named = stack.processes();
        std::erase_if(named, [](const os::ProcessId &process) {
            QFile name(QString("/proc/%1/comm").arg(process.pid));
            return !name.open(QIODevice::ReadOnly) || !name.readAll().startsWith("lastcall");
        });
        std::ranges::for_each(named, suspend);
        std::ranges::for_each(named, killOutright);
        QVERIFY(eventually([&] { return std::ranges::none_of(named, os::isAlive); }));
        stack.run({"recover"});
        QCOMPARE(stack.events().mid(tiers.size()), tieredShutdown);
        QCOMPARE(stack.detailOf("db signal"), "TERM");
        QVERIFY(stack.run({"logs", "api"}).out.contains("saving"));
        QVERIFY(stack.becomesEmpty());
    }

    void theTreeIsFoundWithoutASubreaper() {
        ScratchStack stack(inTerminal("(env -i <<web.orphan>> &); exec <<web>>"));
        stack.environment().insert("LASTCALL_NO_SUBREAPER", "1");
        QVERIFY(stack.up({"web", "web.orphan"}));
        QCOMPARE(stack.run({"down"}).status, 0);
        QVERIFY(stack.events().contains("web.orphan done"));
        QVERIFY(stack.becomesEmpty());
    }

    void ctrlZAndCtrlSDoNotHoldAServiceUp() {
        ScratchStack stack(inTerminal(R"(read -r word; echo "went on"; exec <<web>>)"));
        QVERIFY(stack.up());
        type(stack, "\x1a\x13\r", [&] { return logs(stack, "went on"); });
    }

    void aPromptShowsInTheStatusUntilItIsAnswered() {
        ScratchStack stack(inTerminal("printf 'Name? '; read -r word; exec <<web>>"));
        QVERIFY(stack.up());
        QVERIFY(eventually([&] { return stack.service("web")["prompt"] == "Name?"; }));
        type(stack, "x\r", [&] { return stack.service("web")["prompt"].isNull(); });
        QVERIFY(stack.sees("web up"));
    }

    void aServiceStillCountsAsWaitingAfterItsKeeperHasDied() {
        ScratchStack stack(inTerminal("printf 'Name? '; read -r word"));
        QVERIFY(stack.up());
        QVERIFY(eventually([&] { return stack.service("web")["prompt"] == "Name?"; }));
        killKeeperOf(stack, "web");
        QVERIFY(eventually([&] { return stack.service("web")["prompt"].isString(); }));
    }

    void aClosedInputStaysClosed() {
        ScratchStack stack(
            "services: {web: {command: 'cat; test -t 1 && echo only output', terminal: true, stdin: closed}}");
        QCOMPARE(stack.run({"up"}).status, 0);
        QCOMPARE(stack.run({"logs", "web"}).out, "only output\n");
    }

    void withNoTerminalToBeHadAServiceGetsPipesAndAWarning() {
        ScratchStack stack(inTerminal(R"(test -t 1 || echo "pipes $PYTHONUNBUFFERED"; exec <<web>>)"));
        const QStringList apart{"--user", "--map-root-user", "--mount", "sh", "-c"};
        const QString hide = "mount --bind /dev/null /dev/ptmx";
        if (stack.run("unshare", apart + QStringList{hide}).status != 0)
            QSKIP("this system allows no mount namespace");
        QProcess &engine = stack.spawn(
            "unshare", apart + QStringList{hide + R"( && exec "$0" up)", productProgram("lastcall")}, "up.out");
        QVERIFY(stack.sees("web up") && logs(stack, "pipes 1"));
        QVERIFY(eventually([&] { return stack.read("up.out").contains("web has pipes in place of a terminal"); }));
        engine.terminate();
        QVERIFY(stack.becomesEmpty());
    }
};

LASTCALL_TEST(TerminalSessionTest, "terminal_session")

} // namespace lastcall::test

#include "terminal_session_test_linux.moc"
