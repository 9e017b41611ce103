#include "core/screen/screen.h"
#include "tests/process/attach/viewer_linux.h"

#include <QTest>

#include <csignal>

namespace lastcall::test {

/// What `attach` does as its service starts and ends.
class FollowingTest : public QObject {
    Q_OBJECT

    static QByteArray greetingOf(ScratchStack &stack) {
        return "hello from " + QByteArray::number(stack.service("web")["pid"].toInteger());
    }

private slots:
    void itGoesOnThroughRestarts() {
        ScratchStack stack;
        writeTerminalService(stack, answeringScript,
                             ", restart: on-failure, depends_on: [db]}\n  db: {command: <db linger=100>");
        QVERIFY(stack.up());
        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows(greetingOf(stack)));
        for (const char *name : {"web", "db"}) {
            QCOMPARE(stack.run({"restart", name}).status, 0);
            QVERIFY2(screen.shows(greetingOf(stack)), screen.text());
        }
        QCOMPARE(screen.text().count("Ctrl+] leaves"), 1);
        QVERIFY(screen.type("quit 3\r") && screen.shows("last words"));
        QVERIFY(eventually([&] { return stack.run({"logs", "web"}).out.count("hello from") == 4; }));
        QVERIFY(screen.shows(greetingOf(stack)) && screen.type("still\r") && screen.shows("[still]"));
    }

    void itWaitsForAServiceThatHasYetToStart() {
        ScratchStack stack;
        writeTerminalService(
            stack, answeringScript,
            ", depends_on: [first]}\n  first: {command: 'until [ -e go ]; do sleep 0.05; done', task: true");
        stack.launch({"up"});
        QVERIFY(stack.reaches("web", "waiting"));
        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows("waiting for web to start; Ctrl+] leaves"));
        stack.write("go");
        QVERIFY(screen.shows("hello from"));
    }

    void itLeavesWhenNoFurtherRunIsToCome_data() {
        QTest::addColumn<QByteArray>("keys");
        QTest::addColumn<QString>("file");
        QTest::addColumn<QString>("call");
        QTest::addColumn<QByteArray>("message");
        QTest::addColumn<int>("status");
        const auto row = [](const char *name, const char *keys, const char *file, const char *call, const char *message,
                            int status) {
            QTest::newRow(name) << QByteArray(keys) << file << call << QByteArray(message) << status;
        };
        row("finished", "quit 0\r", "", "", "web has finished", 0);
        row("failed", "quit 3\r", "", "", "web has failed (exited with status 3", 1);
        row("stopped", "", "", "stop web", "web is stopped", 0);
        row("down", "", "", "down", "web has ended with its stack", 0);
        row("removed", "", "services: {db: <db>}", "reload", "lastcall: web ", 0);
        row("pipes", "", "services: {web: {command: <web>, terminal: false}}", "restart web", "web has no terminal", 1);
    }

    void itLeavesWhenNoFurtherRunIsToCome() {
        QFETCH(const QByteArray, keys);
        QFETCH(const QString, file);
        QFETCH(const QString, call);
        QFETCH(const QByteArray, message);
        ScratchStack stack;
        writeTerminalService(stack, answeringScript);
        QCOMPARE(stack.run({"up", "--detach"}).status, 0);
        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows("hello from") && screen.type(keys));
        if (!file.isEmpty())
            stack.setFile(file);
        if (!call.isEmpty())
            QCOMPARE(stack.run(call.split(' ')).status, 0);
        QTEST(statusOf(screen), "status");
        QVERIFY2(screen.text().contains(message), screen.text());
        QCOMPARE(screen.text().contains("last words"), !keys.isEmpty());
        QVERIFY(isCooked(screen));
    }

    void itsClosingWordsComeRightBelowTheLastOutput() {
        ScratchStack stack;
        writeTerminalService(stack, R"(printf 'one\ntwo'; read -rs; printf '\e[?25l\e[H')",
                             "}\n  rest: {command: <rest>");
        QVERIFY(stack.up());
        Screen screen(stack, {"sh", "-c", "stty cols 60 rows 8; exec lastcall attach web"});
        QVERIFY(screen.shows("two") && screen.type("\r"));
        QCOMPARE(statusOf(screen), 0);
        screen::Screen terminal({60, 8});
        terminal.feed(screen.text().toStdString() + "\x1b[3H", {});
        QVERIFY2(terminal.cursorText().starts_with("lastcall: web has finished"), screen.text());
        terminal.feed("\x1b[H", {});
        QVERIFY2(terminal.cursorText().starts_with("one"), screen.text());
        QVERIFY(screen.text().lastIndexOf("\x1b[?25h") > screen.text().lastIndexOf("\x1b[?25l"));
    }

    void anEndThatTheTerminalDoesNotShowComesFromTheLog_data() {
        QTest::addColumn<QByteArray>("beginning");
        QTest::addColumn<bool>("suspended");
        QTest::newRow("it was suspended") << QByteArray() << true;
        QTest::newRow("a full-screen program") << QByteArray(R"(printf '\e[?1049h'; )") << false;
    }

    void anEndThatTheTerminalDoesNotShowComesFromTheLog() {
        QFETCH(const QByteArray, beginning);
        QFETCH(const bool, suspended);
        ScratchStack stack;
        writeTerminalService(stack,
                             beginning + "echo hello; until [ -e go ]; do sleep 0.05; done; echo last words; exit 3",
                             "}\n  rest: {command: <rest>");
        QVERIFY(stack.up());
        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows("hello"));
        const auto pid = static_cast<pid_t>(screen.process().processId());
        if (suspended)
            QVERIFY(::kill(pid, SIGSTOP) == 0 && eventually([&] { return os::processInfo(pid).value().suspended; }));
        stack.write("go");
        QVERIFY(stack.reaches("web", "failed"));
        if (suspended)
            QVERIFY(::kill(pid, SIGCONT) == 0);
        QCOMPARE(statusOf(screen), 1);
        QVERIFY2(screen.text().contains("`lastcall logs web`:\r\nhello\r\nlast words\r\nlastcall: web has failed"),
                 screen.text());
    }

    void itShowsTheServicesEndWhenTheEngineIsKilled() {
        ScratchStack stack;
        writeTerminalService(stack, "trap 'echo saved; exit' TERM; echo hello; while :; do sleep 0.05; done");
        QVERIFY(stack.up());
        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows("hello"));
        stack.engine().kill();
        QCOMPARE(statusOf(screen), 1);
        QVERIFY2(screen.text().contains("saved") && screen.text().contains("has died"), screen.text());
    }
};

LASTCALL_TEST(FollowingTest, "following")

} // namespace lastcall::test

#include "following_test_linux.moc"
