#include "tests/process/engine/stacks.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/screen_linux.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

/// `up` under a real shell: Ctrl+Z, `bg` and `fg`, and a reader that goes away.
class JobControlTest : public QObject {
    Q_OBJECT

    /// The tiered stack, and a service that prints a line when the file "talk" exists.
    static QString talkingStack() {
        return tieredStack().replace(
            "hooks:", "  talker: until [ -e talk ]; do sleep 0.05; done; echo later; exec sleep 600\nhooks:");
    }

    static bool allAreUp(ScratchStack &stack) {
        return std::ranges::all_of(tiers, [&](const QString &name) { return stack.sees(name + " up"); });
    }

    /// Shows that the shell has the terminal, and that all which was written before has been read.
    static bool shellAnswers(Screen &screen) { return screen.type("echo $((6 * 7))x\n") && screen.shows("42x"); }

private slots:
    void ctrlZGivesThePromptBackAndTheStackGoesOn_data() {
        QTest::addColumn<QStringList>("shell");
        QTest::addColumn<QByteArray>("line");
        const QStringList bash{"bash", "--norc", "-i"};
        QTest::newRow("bash") << bash << QByteArray("lastcall up");
        QTest::newRow("sh") << QStringList{"sh", "-i"} << QByteArray("lastcall up");
        QTest::newRow("tostop") << bash << QByteArray("stty tostop; lastcall up");
        QTest::newRow("in a script") << bash << QByteArray("sh -c 'trap : INT; lastcall up; true'");
    }

    void ctrlZGivesThePromptBackAndTheStackGoesOn() {
        QFETCH(const QStringList, shell);
        QFETCH(const QByteArray, line);
        ScratchStack stack(talkingStack());
        Screen screen(stack, shell);
        QVERIFY(screen.type(line + '\n') && allAreUp(stack));
        QVERIFY(screen.type("\x1a") && screen.shows("goes on in the background") && screen.shows("Stopped"));
        QVERIFY(eventually([&] { return stack.run({"status"}).status == 0; })); // `status` resumes no engine.

        stack.write("talk");
        QVERIFY(eventually([&] { return stack.run({"logs", "talker"}).out == "later\n"; }));
        QVERIFY(screen.type("bg\n") && shellAnswers(screen));
        QVERIFY2(!screen.text().contains("later"), screen.text());
        QVERIFY(screen.type("fg\n") && screen.shows("later"));
        QVERIFY(screen.type("\x03") && screen.shows("shutdown (SIGINT) took"));
        QCOMPARE(stack.events().mid(3), tieredShutdown);
    }

    void ctrlZWorksAgainAndAShutdownInTheBackgroundLeavesThePromptAlone() {
        ScratchStack stack(talkingStack());
        Screen screen(stack, {"bash", "--norc", "-i"});
        QVERIFY(screen.type("lastcall up\n") && allAreUp(stack));
        QVERIFY(screen.type("\x1a") && screen.shows("Stopped"));
        stack.write("talk");
        QVERIFY(screen.type("fg\n") && screen.shows("later"));
        screen.clear();
        QVERIFY(screen.type("\x1a") && screen.shows("Stopped"));
        screen.clear();
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.events().mid(3), tieredShutdown);
        QVERIFY(shellAnswers(screen));
        QVERIFY2(!screen.text().contains("shut") && !screen.text().contains("deadline"), screen.text());
    }

    void outputToAFileGoesOnAfterCtrlZAndAClosedTerminalStillEndsTheStack() {
        ScratchStack stack(talkingStack());
        Screen screen(stack, {"bash", "--norc", "-i"});
        QVERIFY(screen.type("lastcall up > up.out 2>&1\n") && allAreUp(stack));
        QVERIFY(screen.type("\x1a") && screen.shows("goes on in the background") && screen.shows("Stopped"));
        stack.write("talk");
        QVERIFY(eventually([&] { return stack.read("up.out").contains("later"); }));
        screen.close();
        QVERIFY(stack.becomesEmpty());
        QCOMPARE(stack.events().mid(3), tieredShutdown);
    }

    void aBackgroundJobDrawsNoFooter() {
        ScratchStack stack(tieredStack("linger=300"));
        Screen screen(stack, {"bash", "--norc", "-i"});
        QVERIFY(screen.type("lastcall up &\n") && allAreUp(stack));
        QCOMPARE(stack.run({"down"}).status, 0);
        QVERIFY(screen.shows("shutdown (down) took"));
        QVERIFY2(!screen.text().contains("to the deadline"), screen.text());
    }

    void theUserIsToldWhenTheReaderGoes_data() {
        QTest::addColumn<QString>("line");
        // The services print nothing more, so no write fails.
        QTest::newRow("a pipe") << "lastcall up | until [ -e leave ]; do sleep 0.05; done";
        QTest::newRow("errors in the pipe too") << "lastcall up 2>&1 | until [ -e leave ]; do sleep 0.05; done";
        QTest::newRow("a write fails") << "lastcall up > /dev/full";
    }

    void theUserIsToldWhenTheReaderGoes() {
        QFETCH(const QString, line);
        ScratchStack stack(tieredStack());
        Screen screen(stack, {"sh", "-c", line});
        QVERIFY(allAreUp(stack));
        stack.write("leave");
        QVERIFY(screen.shows("the stack goes on"));
        QCOMPARE(stack.run({"restart", "web"}).status, 0);
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(ScratchStack::exitStatusOf(screen.process()), 0);
    }

    void aReaderThatGoesDuringTheShutdownIsNotMentioned() {
        ScratchStack stack(tieredStack("linger=500"));
        stack.spawn("sh", {"-c", R"("$0" up | grep -q 'shutting down')", productProgram("lastcall")}, "up.out");
        QVERIFY(allAreUp(stack));
        QCOMPARE(stack.run({"down"}).status, 0);
        QCOMPARE(stack.read("up.out"), "");
    }
};

LASTCALL_TEST(JobControlTest, "job_control")

} // namespace lastcall::test

#include "job_control_test_linux.moc"
