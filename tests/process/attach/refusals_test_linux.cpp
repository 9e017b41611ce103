#include "tests/process/attach/viewer_linux.h"

#include <QTest>

namespace lastcall::test {

class RefusalsTest : public QObject {
    Q_OBJECT

private slots:
    void eachRefusalSaysWhyAndWhatToDo() {
        ScratchStack stack("services:\n"
                           "  web: {command: <web>, terminal: true}\n"
                           "  copy: {command: <copy>, terminal: true, replicas: 2}\n"
                           "  plain: <plain>\n"
                           "  piped: {command: <piped>, terminal: false}\n"
                           "  job: {command: <job>, task: true}\n"
                           "  probed: {command: <probed say=up>, ready: {log: up}}\n"
                           "  idle: {command: <idle>, autostart: false}\n");
        const auto refuses = [&](const QString &words, int status, const QByteArray &message) {
            Screen screen(stack, {"sh", "-c", "exec lastcall attach " + words});
            QCOMPARE(statusOf(screen), status);
            QVERIFY2(screen.text().contains(message) && !screen.text().contains('\x1b'), screen.text());
        };
        refuses("web", 1, "is not running; start it with `lastcall up`");
        stack.launch({"up"});
        for (const char *name : {"web", "plain", "piped", "job", "probed"})
            QVERIFY(stack.reaches(name, "running"));
        refuses("", 2, "takes one service");
        refuses("web plain", 2, "takes one service");
        refuses("webb", 2, "no service named 'webb'; did you mean 'web'?");
        refuses("copy", 2, "name one of copy.1, copy.2");
        refuses("web </dev/null", 2, "needs a terminal");
        refuses("web >/dev/null", 2, "needs a terminal");
        refuses("idle", 1, "idle is stopped; `lastcall start idle`");
        refuses("plain", 1, "with its output in a terminal; give it `terminal: true`, then `lastcall restart plain`");
        refuses("piped", 1, "its file asks for pipes");
        refuses("job", 1, "it is a task");
        refuses("probed", 1, "it has a `log` probe");
    }

    void aServiceCannotBeAttachedToFromItsOwnTerminal() {
        ScratchStack stack;
        writeTerminalService(stack, "read -r; \"$PROGRAM\" attach web; echo \"status $?\"; exec sleep 600");
        stack.environment().insert("PROGRAM", productProgram("lastcall"));
        QVERIFY(stack.up());
        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows("Ctrl+] leaves") && screen.type("\r"));
        QVERIFY(screen.shows("this is the terminal of web already") && screen.shows("status 2"));
    }
};

LASTCALL_TEST(RefusalsTest, "refusals")

} // namespace lastcall::test

#include "refusals_test_linux.moc"
