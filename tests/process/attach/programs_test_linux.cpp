#include "tests/process/attach/viewer_linux.h"

#include <QDirIterator>
#include <QStandardPaths>
#include <QTest>

namespace lastcall::test {

/// Real interactive programs, through `attach`.
class AttachedProgramsTest : public QObject {
    Q_OBJECT

    static bool waitsAt(ScratchStack &stack, const QString &prompt) {
        return eventually([&] { return stack.service("web")["prompt"].toString().contains(prompt); });
    }

private slots:
    void pythonsDebuggerIsAnnouncedAndAnswers() {
        ScratchStack stack("services: {web: python3 app.py}");
        stack.write("app.py", "import time\nn = 1111 * 7\nbreakpoint()\nprint('went', 'on')\ntime.sleep(600)\n");
        Screen up(stack, {"lastcall", "up"});
        const QByteArray notice = R"*(waiting for input: "(Pdb)"; `lastcall attach web`)*";
        QVERIFY(up.shows(notice));
        QVERIFY(stack.run({"status"}).out.contains(notice));
        QVERIFY(stack.service("web")["terminal"].toBool());

        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows("(Pdb)") && screen.shows("Ctrl+] leaves"));
        QVERIFY(screen.type("p n\r") && screen.shows("7777"));
        QVERIFY(screen.type("c\r") && screen.shows("went on") && up.shows("went on"));
        QVERIFY(eventually([&] { return stack.service("web")["prompt"].isNull(); }));
        QCOMPARE(up.text().count(notice), 1);
        QVERIFY(screen.type(leaveKeys));
        QCOMPARE(statusOf(screen), 0);
        QCOMPARE(stack.service("web")["state"].toString(), "running");
    }

    void aVerbThatIsHeldUpByAQuestionSaysSo() {
        ScratchStack stack("services:\n"
                           "  unlock: {command: 'printf Key:; read key', task: true, terminal: true}\n"
                           "  web: {command: <web>, depends_on: [unlock]}\n");
        for (const QStringList &call : {QStringList{"up", "--detach"}, QStringList{"restart", "unlock"}}) {
            QProcess &verb = stack.launch(call, call.first());
            QVERIFY(eventually([&] {
                return stack.read(call.first())
                    .contains(R"(unlock is waiting for input: "Key:"; `lastcall attach unlock`)");
            }));
            Screen screen(stack, {"lastcall", "attach", "unlock"});
            QVERIFY(screen.shows("Key:") && screen.type("x\r"));
            QCOMPARE(ScratchStack::exitStatusOf(verb), 0);
            QCOMPARE(stack.read(call.first()).count("waiting for input"), 1);
        }
    }

    void aTaskThatTakesLongWithPipesGetsAHint() {
        ScratchStack stack("services: {migrate: {command: 'printf Sure?; read answer', task: true}}");
        Screen up(stack, {"lastcall", "up", "--detach"});
        QVERIFY(up.shows("still at work: migrate; ") && up.shows("`terminal: true`"));
    }

    void rubysConsoleEditsLinesAndSurvivesCtrlC() {
        if (QStandardPaths::findExecutable("irb").isEmpty())
            QSKIP("irb is not installed");
        ScratchStack stack("services: {web: {command: [irb, --nocolorize], terminal: true}}");
        stack.environment().insert("TERM", "xterm");
        QVERIFY(stack.up());
        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows("irb(main)"));
        QVERIFY(screen.type("111 * 7\x01"
                            "1\r") &&
                screen.shows("7777"));
        QVERIFY(screen.type("puts 'as' + 'leep'; sleep\r") && screen.shows("asleep"));
        QVERIFY(screen.type("\x03") && screen.shows("Abort"));
        QVERIFY(screen.type("exit\r"));
        QCOMPARE(statusOf(screen), 0);
        QVERIFY2(screen.text().contains("web has finished"), screen.text());
    }

    void aPassphraseIsNeitherShownNorStored() {
        ScratchStack stack("services: {web: {command: python3 app.py, terminal: true}}");
        stack.write("app.py",
                    "import getpass, time\nprint(len(getpass.getpass('Passphrase: ')), 'letters')\ntime.sleep(600)\n");
        QVERIFY(stack.up() && waitsAt(stack, "Passphrase:"));
        Screen screen(stack, attachToWeb);
        QVERIFY(screen.shows("Passphrase:") && screen.type("open-sesame\r") && screen.shows("11 letters"));
        QVERIFY(eventually([&] { return stack.run({"logs", "web"}).out.contains("11 letters"); }));
        QVERIFY(!screen.text().contains("sesame"));
        for (QDirIterator files(stack.home(), QDir::Files | QDir::Hidden, QDirIterator::Subdirectories);
             files.hasNext();) {
            QFile file(files.next());
            QVERIFY2(file.open(QIODevice::ReadOnly) && !file.readAll().contains("sesame"), qPrintable(file.fileName()));
        }
    }

    void aLateViewerSeesAFullScreenProgramAsItStands() {
        ScratchStack stack("services: {web: {command: python3 app.py, terminal: true, env: {TERM: xterm}}}");
        stack.write("app.py", "import curses\n"
                              "def main(screen):\n"
                              "    screen.addstr(2, 4, 'first-page')\n"
                              "    while screen.getch() != curses.KEY_DOWN: pass\n"
                              "    screen.clear()\n"
                              "    screen.addstr(5, 9, 'second-page')\n"
                              "    while screen.getch() != curses.KEY_UP: pass\n"
                              "curses.wrapper(main)\n"
                              "input('back' + '-again')\n");
        QVERIFY(stack.up());
        Screen first(stack, attachToWeb);
        QVERIFY(first.shows("first-page") && first.type("\x1bOB") && first.shows("second-page"));
        Screen late(stack, attachToWeb);
        QVERIFY(late.shows("second-page") && late.shows("\x1b[?1049h") && late.shows("\x1b[?1h"));
        QVERIFY2(!late.text().contains("first-page"), late.text());
        QVERIFY(late.type("\x1bOA") && late.shows("back-again") && first.shows("back-again"));
    }
};

LASTCALL_TEST(AttachedProgramsTest, "programs")

} // namespace lastcall::test

#include "programs_test_linux.moc"
