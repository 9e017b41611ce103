#include "tests/support/order.h"
#include "tests/support/scratch_stack.h"
#include "tests/support/screen_linux.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

class SurroundingsTest : public QObject {
    Q_OBJECT

private slots:
    void aServiceInheritsNoDescriptorAndNoSignalSetting() {
        ScratchStack stack("services:\n"
                           "  signals: {command: [grep, -E, 'Sig(Blk|Ign)', /proc/self/status]}\n"
                           "  files: {command: [ls, /proc/self/fd]}\n"
                           "  limit: {command: ulimit -n}\n");
        QProcess &engine = stack.spawn(
            "sh",
            {"-c", "trap '' HUP USR1 PIPE; ulimit -Sn 500; exec env --block-signal=TERM,USR2 \"$0\" up 7</dev/null",
             productProgram("lastcall")},
            "up.out");
        QCOMPARE(ScratchStack::exitStatusOf(engine), 0);
        QCOMPARE(stack.run({"logs", "signals"}).out, "SigBlk:\t0000000000000000\nSigIgn:\t0000000000000000\n");
        QCOMPARE(stack.run({"logs", "files"}).out, "0\n1\n2\n3\n"); // The last is the folder that ls reads.
        QCOMPARE(stack.run({"logs", "limit"}).out, "500\n");
    }

    void aServiceGetsItsFolderItsVariablesAndItsOwnPath() {
        ScratchStack stack(
            "env: {B: stack, C: stack}\n"
            "services: {web: {command: [tell], cwd: sub, replicas: 2, env: {C: own, PATH: 'bin:/bin'}}}\n");
        stack.writeProgram("sub/bin/tell", "echo $A $B $C $LASTCALL_REPLICA ${PWD##*/} ${QT_NO_GLIB-unset}");
        for (const char *name : {"A", "B", "C"})
            stack.environment().insert(name, "inherited");
        stack.environment().remove("QT_NO_GLIB");
        const CliResult up = stack.run({"up"});
        QVERIFY2(up.out.contains("web.2    | inherited stack own 2 sub unset\n"), up.out + up.error);
        QVERIFY(!up.out.contains('\x1b'));
    }

    void inputStaysOpenUnlessItIsClosed() {
        ScratchStack stack("services: {watcher: {command: [cat]}, reader: {command: [cat], stdin: closed}}");
        QVERIFY(stack.up());
        QVERIFY(stack.reaches("reader", "finished"));
        QCOMPARE(stack.service("watcher")["state"].toString(), "running");
        QCOMPARE(stack.run({"down"}).status, 0);
    }

    void anyBytesComeBackFromTheLog() {
        ScratchStack stack("services: {raw: {command: [cat, bytes]}}");
        QByteArray bytes;
        for (int count = 0; count < 100000; ++count)
            bytes += static_cast<char>(count < 50000 ? count % 256 : 0xfe);
        stack.write("bytes", bytes);
        QCOMPARE(stack.run({"up"}).status, 0);
        QVERIFY(stack.run({"logs", "--raw", "raw"}).out == bytes + '\n');
    }

    void aTerminalGetsColoursAndLiveProgress() {
        ScratchStack stack("services: {web: {command: <web say=hello hold=go bye=flushing>, stop: {timeout: 2m}}}");
        Screen screen(stack, {"lastcall", "up"});
        QVERIFY(screen.shows("\x1b[36mweb      |\x1b[0m hello"));
        QVERIFY(screen.type("\x03"));
        QVERIFY(screen.shows("s left): flushing"));
        QVERIFY(screen.shows("to the deadline"));
        stack.write("go");
        QVERIFY(screen.shows("shutdown (SIGINT) took"));
        QCOMPARE(ScratchStack::exitStatusOf(screen.process()), 130);
    }

    void noColorTurnsColoursOffAndAClosedTerminalIsATrigger() {
        ScratchStack stack("services: {web: {command: <web say=hello bye=goodbye>}}");
        stack.environment().insert("NO_COLOR", "1");
        Screen screen(stack, {"lastcall", "up"});
        QVERIFY(screen.shows("web      | hello"));
        QVERIFY(!screen.text().contains('\x1b'));
        screen.close();
        QCOMPARE(ScratchStack::exitStatusOf(screen.process()), 129);
        QCOMPARE(stack.outcome("web"), "done");
    }

    void theDemoShowsOrderProgressAndAStubbornService() {
        ScratchStack stack;
        const QString demo = sourcePath("resources/demo/lastcall.yaml");
        QCOMPARE(stack.run({"up", "--detach", "-f", demo}).status, 0);
        const CliResult down = stack.run({"down", "-f", demo});
        QVERIFY2(down.out.contains("waiting for back-up (") && down.out.contains("mailer: timed out"), down.out);
        QVERIFY(comesBefore(down.out, "back-up: done", "database: done"));
        QVERIFY(stack.processes().empty());
    }
};

LASTCALL_TEST(SurroundingsTest, "surroundings")

} // namespace lastcall::test

#include "surroundings_test_linux.moc"
