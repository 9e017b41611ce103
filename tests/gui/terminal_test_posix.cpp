#include "tests/gui/desk.h"
#include "ui/screen/terminal_view.h"
#include "ui/tray/tray_menu.h"

#include <QAccessible>
#include <QApplication>
#include <QClipboard>
#include <QComboBox>
#include <QDesktopServices>
#include <QInputMethodEvent>
#include <QScrollBar>

namespace lastcall::test {

/// A desk whose one service, `app`, runs a shell script.
class TerminalDesk : public Desk {
public:
    explicit TerminalDesk(const QByteArray &script, const QString &keys = {})
        : Desk("services: {app: {command: [sh, app.sh], stop: {timeout: 1s}, " + keys + "}}") {
        write("app.sh", script);
    }

    ui::TerminalView *view() { return find<ui::TerminalView>("Terminal"); }

    /// Starts the stack and goes to the terminal, which is to show `text`.
    [[nodiscard]] bool opens(const QString &text) {
        window().activateWindow();
        return QTest::qWaitForWindowActive(&window()) && click("Start all") && select("Services", "app") &&
               eventually([this] { return stack().snapshot().services.first().terminal; }) && showTab("Terminal") &&
               shows(text) && hasKeyboard();
    }

    [[nodiscard]] bool hasKeyboard() {
        return eventually([this] { return view() && window().focusWidget() == view(); });
    }

    [[nodiscard]] bool shows(const QString &text) {
        const bool found = eventually([&] { return view() && view()->text().contains(text); });
        if (!found)
            qWarning("the terminal shows:\n%s\n%s", view() ? qPrintable(view()->text()) : "", qPrintable(labels()));
        return found;
    }

    /// Through the window, so that its shortcuts get their chance.
    void press(Qt::Key key, Qt::KeyboardModifiers modifiers = {}) {
        QTest::keyClick(window().windowHandle(), key, modifiers);
    }

    void enter(const QString &line) {
        QTest::keyClicks(view(), line);
        QTest::keyClick(view(), Qt::Key_Return);
    }

    /// Near the left edge of a cell on the screen.
    QPoint at(int row, int column) {
        return view()->boxOf({view()->grid().topLine() + row, column}).topLeft() + QPoint(1, 4);
    }
};

class TerminalTest : public QObject {
    Q_OBJECT

    /// Prints each byte that is typed, in hexadecimal, after switching some modes on.
    static QByteArray keyPrinter(const QByteArray &modes = {}) {
        return "stty raw -echo; printf '" + modes +
               "ready '; exec python3 -c 'import os\nwhile True: os.write(1, os.read(0, 99).hex().encode())'";
    }

    QList<QUrl> m_opened;

public slots:
    void noteOpened(const QUrl &url) { m_opened.append(url); }

private slots:
    void aScreenReaderGetsTheTextAndTheCaret() {
        TerminalDesk desk("printf 'hello 世界\\nName? '; read name; echo \"Hi $name\"; read rest");
        QVERIFY(desk.opens("Name?"));
        QAccessibleInterface *terminal = QAccessible::queryAccessibleInterface(desk.view());
        QCOMPARE(terminal->role(), QAccessible::Terminal);
        QAccessibleTextInterface *text = terminal->textInterface();
        QCOMPARE(text->text(0, text->characterCount()), "hello 世界\nName? ");
        QCOMPARE(text->cursorPosition(), text->characterCount());
        QCOMPARE(text->offsetAtPoint(text->characterRect(7).center()), 7);
        text->setSelection(0, 6, 8);
        QCOMPARE(desk.view()->selectedText(), "世界");
        desk.enter("Ada");
        QVERIFY(desk.shows("Hi Ada"));
        int start = 0;
        int end = 0;
        QCOMPARE(text->textAtOffset(20, QAccessible::LineBoundary, &start, &end).trimmed(), "Hi Ada");
    }

    void pythonStopsAtABreakpointAndGoesOn() {
        TerminalDesk desk("exec python3 app.py");
        desk.write("app.py", "order = 6\nbreakpoint()\nprint('total', order * 7)\n");
        QVERIFY(desk.opens("(Pdb)"));
        desk.enter("p order + 100");
        QVERIFY(desk.shows("106"));
        desk.enter("c");
        QVERIFY(desk.shows("total 42"));
        QVERIFY(desk.reads("“app” has ended"));
        QVERIFY(desk.shows("total 42"));

        QVERIFY(desk.click("Start"));
        QVERIFY(eventually([&] { return desk.view()->text().endsWith("(Pdb)"); }));
        desk.enter("p order + 200");
        QVERIFY(desk.shows("206"));
    }

    void irbEditsALineAndRecallsIt() {
        TerminalDesk desk("exec irb -f --noautocomplete");
        QVERIFY(desk.opens("irb(main)"));
        QTest::keyClicks(desk.view(), "6 * 7");
        desk.press(Qt::Key_A, Qt::ControlModifier);
        desk.enter("1");
        QVERIFY(desk.shows("=> 112\nirb(main)"));
        desk.press(Qt::Key_Up);
        desk.enter("0");
        QVERIFY(desk.shows("=> 1120"));
    }

    void aPassphraseIsNeitherShownNorLogged() {
        TerminalDesk desk("exec python3 -c 'import getpass; print(getpass.getpass(\"Passphrase: \")[::-1]); input()'");
        QVERIFY(desk.opens("Passphrase:"));
        desk.enter("stressed");
        QVERIFY(desk.shows("desserts"));
        QVERIFY(!desk.view()->text().contains("stressed"));
        QVERIFY(desk.showTab("Log"));
        QVERIFY(eventually([&] { return desk.log().contains("desserts"); }));
        QVERIFY(!desk.log().contains("stressed"));
        QVERIFY(!desk.run({"logs"}).out.contains("stressed"));
    }

    void aFullScreenProgramHasTheScreenAndGivesItBack() {
        TerminalDesk desk("echo before; read go; seq -f 'row %g.' 500 >rows; LESS= less rows; echo after; read end");
        QVERIFY(desk.opens("before"));
        desk.enter("");
        QVERIFY(desk.shows("row 1."));
        QVERIFY(!desk.view()->text().contains("before"));
        desk.press(Qt::Key_Down);
        QVERIFY(eventually([&] { return desk.view()->text().startsWith("row 2."); }));

        // A viewer that comes later sees the screen as it stands, and its arrow keys work too.
        QVERIFY(desk.showTab("Log"));
        QVERIFY(desk.showTab("Terminal"));
        QVERIFY(desk.shows("row 2."));
        QVERIFY(desk.hasKeyboard());
        desk.press(Qt::Key_Down);
        QVERIFY(eventually([&] { return desk.view()->text().startsWith("row 3."); }));
        QTest::keyClicks(desk.view(), "q");
        QVERIFY(desk.shows("after"));
        QVERIFY(!desk.view()->text().contains("row"));
    }

    void ctrlCInterruptsTheService() {
        TerminalDesk desk("trap 'echo interrupted' INT; echo ready; while :; do read line; done");
        QVERIFY(desk.opens("ready"));
        desk.press(Qt::Key_C, Qt::ControlModifier);
        QVERIFY(desk.shows("interrupted"));
        QVERIFY(!desk.stack().isShuttingDown());
    }

    void theWindowsShortcutsGoToTheServiceUntilTheUserLeaves() {
        TerminalDesk desk(keyPrinter());
        QVERIFY(desk.opens("ready"));
        for (const Qt::Key key : {Qt::Key_W, Qt::Key_Q, Qt::Key_E, Qt::Key_N, Qt::Key_L, Qt::Key_R})
            desk.press(key, Qt::ControlModifier);
        desk.press(Qt::Key_Tab);
        desk.press(Qt::Key_Delete);
        QVERIFY(desk.shows("ready 1711050e0c12091b5b337e"));

        desk.press(Qt::Key_BracketRight, Qt::ControlModifier);
        QCOMPARE(desk.window().focusWidget(), desk.table("Services"));
        desk.press(Qt::Key_T, Qt::ControlModifier);
        QVERIFY(desk.hasKeyboard());
        desk.press(Qt::Key_Tab, Qt::ControlModifier);
        QVERIFY(desk.window().focusWidget() != desk.view());
        desk.press(Qt::Key_E, Qt::ControlModifier);
        QVERIFY(desk.seesDialog());
    }

    void anInputMethodSendsOnlyWhatItCommits() {
        TerminalDesk desk(keyPrinter());
        QVERIFY(desk.opens("ready"));
        QInputMethodEvent composing("kan", {});
        QApplication::sendEvent(desk.view(), &composing);
        QInputMethodEvent done;
        done.setCommitString("漢é");
        QApplication::sendEvent(desk.view(), &done);
        QVERIFY(desk.shows("ready e6bca2c3a9"));
    }

    void theServiceLearnsOfEachNewSize() {
        TerminalDesk desk("exec python3 app.py");
        desk.write("app.py", "import os, signal\n"
                             "def tell(*_): os.write(1, b'size %d by %d.\\n' % tuple(os.get_terminal_size()))\n"
                             "signal.signal(signal.SIGWINCH, tell)\n"
                             "tell()\n"
                             "while True: signal.pause()\n");
        const auto fits = [&desk] {
            const screen::Size room = desk.view()->room();
            return desk.view()->grid().size() == room &&
                   desk.view()->text().endsWith(QString("size %1 by %2.").arg(room.columns).arg(room.rows));
        };
        QVERIFY(desk.opens("size"));
        QVERIFY(eventually(fits));
        const screen::Size before = desk.view()->room();
        QVERIFY(desk.click("Enlarge the terminal"));
        QVERIFY(eventually([&] { return desk.view()->room() != before && fits(); }));
        desk.press(Qt::Key_BracketRight, Qt::ControlModifier);
        QVERIFY(eventually([&] { return desk.view()->room() == before && fits(); }));
    }

    void textIsSelectedCopiedAndPasted() {
        TerminalDesk desk(keyPrinter(R"(one two/2 three\r\nfour\r\n\033[?2004h)"));
        QVERIFY(desk.opens("ready"));
        QWidget *screen = desk.view()->viewport();
        QTest::mouseDClick(screen, Qt::LeftButton, {}, desk.at(0, 5));
        QCOMPARE(desk.view()->selectedText(), "two/2");
        QTest::mousePress(screen, Qt::LeftButton, {}, desk.at(0, 13));
        QTest::mouseRelease(screen, Qt::LeftButton, {}, desk.at(1, 2));
        desk.press(Qt::Key_C, Qt::ControlModifier | Qt::ShiftModifier);
        QCOMPARE(QGuiApplication::clipboard()->text(), "ee\nfo");
        desk.press(Qt::Key_V, Qt::ControlModifier | Qt::ShiftModifier);
        QVERIFY(desk.shows("ready " + QByteArray("\x1b[200~ee\rfo\x1b[201~").toHex()));
    }

    void theMouseGoesToAProgramThatAsksUnlessShiftIsHeld() {
        TerminalDesk desk(keyPrinter(R"(\033[?1000;1006h)"));
        QVERIFY(desk.opens("ready"));
        QTest::mousePress(desk.view()->viewport(), Qt::LeftButton, Qt::ShiftModifier, desk.at(0, 0));
        QTest::mouseRelease(desk.view()->viewport(), Qt::LeftButton, Qt::ShiftModifier, desk.at(0, 4));
        QCOMPARE(desk.view()->selectedText(), "read");
        QTest::mouseClick(desk.view()->viewport(), Qt::LeftButton, {}, desk.at(2, 4));
        QVERIFY(desk.shows("ready " + QByteArray("\x1b[<0;5;3M\x1b[<0;5;3m").toHex()));
    }

    void outputOpensNothingAndALinkNeedsCtrlAndAClick() {
        TerminalDesk desk(R"(printf 'http://localhost:5173/ \033]52;c;eA==\007ready'; read end)");
        QDesktopServices::setUrlHandler("http", this, "noteOpened");
        const auto restore = qScopeGuard([] { QDesktopServices::unsetUrlHandler("http"); });
        QGuiApplication::clipboard()->setText("mine");
        QVERIFY(desk.opens("ready"));
        QTest::mouseClick(desk.view()->viewport(), Qt::LeftButton, {}, desk.at(0, 9));
        QVERIFY(m_opened.isEmpty());
        QTest::mouseClick(desk.view()->viewport(), Qt::LeftButton, Qt::ControlModifier, desk.at(0, 9));
        QCOMPARE(m_opened, {QUrl("http://localhost:5173/")});
        QCOMPARE(QGuiApplication::clipboard()->text(), "mine");
    }

    void coloursAreDrawnAndStayReadable() {
        TerminalDesk desk(R"(printf '\033[48;2;10;200;30m  \033[0;97mready'; read end)");
        QVERIFY(desk.opens("ready"));
        const QImage picture = desk.view()->viewport()->grab().toImage();
        QCOMPARE(picture.pixelColor(desk.at(0, 1) * picture.devicePixelRatio()), QColor(10, 200, 30));
        const ui::CellColors onWhite = ui::colorsOf(desk.view()->grid().line(0).at(2), QPalette(Qt::white));
        QVERIFY(onWhite.ground.lightness() - onWhite.ink.lightness() > 100);
    }

    void aFloodEndsAtItsLastLineAndTheScrollbackHoldsStill() {
        TerminalDesk desk("echo ready; read go; seq 300000; echo the end; read go; seq 100; echo more; read go");
        QVERIFY(desk.opens("ready"));
        desk.enter("");
        ui::TerminalView *view = desk.view();
        const auto endsWith = [view](const QString &text) {
            const qint64 last = writtenRange(view->grid()).end.line;
            return eventually([&] {
                return textIn(view->grid(), {{last, 0}, {view->grid().endLine(), 0}}).contains(text);
            });
        };
        QVERIFY(endsWith("300000\nthe end"));
        desk.press(Qt::Key_Return);
        desk.press(Qt::Key_PageUp, Qt::ShiftModifier);
        const ui::ScreenPoint top = view->pointAt({});
        QVERIFY(top.line < view->grid().topLine());
        QVERIFY(endsWith("more"));
        QCOMPARE(view->pointAt({}), top);
        QTest::keyClicks(view, "x");
        QCOMPARE(view->pointAt({}).line, view->grid().topLine());
    }

    void aHiddenTerminalIsNotAttached() {
        TerminalDesk desk("echo ready; read end");
        QVERIFY(desk.opens("ready"));
        const ui::TerminalView *view = desk.view();
        desk.window().hide();
        QVERIFY(!view->isLive());
        QCOMPARE(view->text(), "");
        desk.window().show();
        QVERIFY(desk.shows("ready"));
    }

    void aPromptShowsInTheRowAndAClickLeadsToIt() {
        TerminalDesk desk("printf 'Overwrite <b>? '; read answer; echo \"got $answer\"; exec sleep 600");
        QVERIFY(desk.click("Start all"));
        QVERIFY(desk.rowReads("Services", "app", "Waiting for input: Overwrite <b>?"));
        QVERIFY(desk.select("Services", "app"));
        QVERIFY(desk.hasKeyboard());
        QVERIFY(desk.shows("Overwrite"));
        desk.enter("yes");
        QVERIFY(desk.shows("got yes"));
        QVERIFY(desk.rowReads("Services", "app", "Running"));
    }

    void aPromptShowsInTheTraysMenuAndAClickLeadsToIt() {
        TerminalDesk desk("printf 'Save & quit? '; read answer; exec sleep 600");
        ui::TrayMenu menu(desk.app().workspace());
        desk.app().serve(menu);
        QVERIFY(desk.click("Start all"));
        QVERIFY(desk.showTab("History"));
        desk.window().hide();
        QVERIFY(eventually([&] { return menuEntry(menu, {"app — Waiting for input: Save && quit?"}) != nullptr; }));
        menuEntry(menu, {"Answer “app”"})->trigger();
        QVERIFY(desk.hasKeyboard());
        QVERIFY(desk.shows("Save & quit?"));
        desk.enter("no");
        QVERIFY(eventually([&] { return menuEntry(menu, {"Answer"}) == nullptr; }));
    }

    void aServiceWithPipesIsExplainedAndTheEditorGivesItATerminal() {
        TerminalDesk desk("test -t 1 && echo on a terminal; exec sleep 600", "terminal: false");
        QVERIFY(desk.showTab("Terminal"));
        QVERIFY(desk.reads("No service is selected"));
        QVERIFY(desk.select("Services", "app"));
        QVERIFY(desk.reads("“app” is not running"));
        QVERIFY(desk.click("Start all"));
        QVERIFY(desk.reads("“app” has no terminal"));
        QVERIFY(desk.click("Change its settings"));
        QVERIFY(desk.seesDialog());
        for (QComboBox *box : desk.front().findChildren<QComboBox *>())
            if (box->currentText().startsWith("Never"))
                QTest::keyClick(box, Qt::Key_Up);
        QVERIFY(desk.click("Save"));
        QVERIFY(desk.seesNoDialog());
        QVERIFY(desk.read("lastcall.yaml").contains("terminal: true"));
        QVERIFY(desk.shows("on a terminal"));
    }
};

LASTCALL_TEST(TerminalTest, "terminal")

} // namespace lastcall::test

#include "terminal_test_posix.moc"
