#include "core/screen/screen.h"
#include "core/store/terminal_text.h"
#include "tests/support/suite.h"
#include "ui/emulator/emulator.h"
#include "ui/emulator/screen_text.h"

#include <QRandomGenerator>
#include <QRegularExpression>
#include <QTest>

namespace lastcall::test {

using ui::Emulator;

class EmulatorTest : public QObject {
    Q_OBJECT

    static QString textOf(const Emulator &emulator) { return textIn(emulator.grid(), writtenRange(emulator.grid())); }

    /// The screen's rows, with a bar between them.
    static QString rowsOf(const Emulator &emulator) {
        QStringList rows;
        for (qint64 line = emulator.grid().topLine(); line < emulator.grid().endLine(); ++line)
            rows.append(textIn(emulator.grid(), {{line, 0}, {line, emulator.grid().size().columns}}));
        return rows.join('|');
    }

    static ui::ScreenStyle styleAfter(const QByteArray &codes) {
        Emulator emulator;
        emulator.feed("\x1b[" + codes + "mx");
        return emulator.grid().line(0).at(0).style;
    }

    static QString linkIn(const QByteArray &output, ui::ScreenPoint point) {
        Emulator emulator({30, 5});
        emulator.feed(output);
        return linkAt(emulator.grid(), point).value_or(ui::ScreenLink()).url.toString();
    }

    /// The cursor is on the screen, no line is too long, and each wide character has both its halves.
    static bool isSound(const Emulator &emulator) {
        const ui::ScreenGrid &grid = emulator.grid();
        for (qint64 number = grid.topLine(); number < grid.endLine(); ++number) {
            const ui::ScreenLine &line = grid.line(number);
            for (int column = 0; column <= line.length(); ++column)
                if ((line.at(column).width == 0) != (line.at(column - 1).width == 2))
                    return false;
            if (line.length() > grid.size().columns)
                return false;
        }
        const ui::ScreenPoint cursor = emulator.cursor();
        return cursor.line >= grid.topLine() && cursor.line < grid.endLine() && cursor.column >= 0 &&
               cursor.column < grid.size().columns;
    }

    static QByteArray randomOutput(QRandomGenerator &random) {
        const auto oneOf = [&random](const QByteArrayList &choices) {
            return choices.at(random.bounded(choices.size()));
        };
        const auto number = [&] { return oneOf({"", "0", "1", "2", "3", "4", "7", "40", "99999999999999999999"}); };
        const auto byte = [&random](int least, int end) {
            return QByteArray(1, static_cast<char>(random.bounded(least, end)));
        };
        switch (random.bounded(6)) {
        case 0:
            return "\x1b[" + number() + oneOf({";", ":", ""}) + number() + oneOf({"", "", "", " ", "!", "'"}) +
                   byte(64, 127);
        case 1:
            return "\x1b[?" + oneOf({"6", "7", "47", "69", "1048", "1049", "1003"}) + oneOf({"h", "l"});
        case 2:
            return "\x1b" + oneOf({"", "", "#", "("}) + oneOf({"7", "8", "6", "0", "M", "D", "N", byte(32, 127)});
        case 3:
            return byte(0, 256);
        case 4:
            return QString::fromStdU32String({static_cast<char32_t>(random.bounded(0x3100))}).toUtf8();
        default:
            return oneOf({"\r\n", "\t", "\b", "text", "漢", "漢字", "\u0301", "\u3099", "😀", "\x1b[4h", "\x1b[4l"});
        }
    }

private slots:
    void draws_data() {
        QTest::addColumn<QByteArray>("output");
        QTest::addColumn<QString>("rows");
        const auto row = [](const char *name, const QByteArray &output, const QString &rows) {
            QTest::newRow(name) << output << rows;
        };
        row("wrapping", "abcdefgh", "abcdef|gh|");
        row("a progress bar", "10%\r20%\r\x1b[K9", "9||");
        row("a move", "\x1b[2;3Hx\x1b[Hy", "y|  x|");
        row("a scrolling region", "a\r\nb\r\nc\x1b[2;3r\x1b[3H\nd", "a|c|d");
        row("inserting and deleting", "abcdef\r\x1b[2@\r\nabcdef\r\x1b[2P", "  abcd|cdef|");
        row("a saved cursor", "a\x1b[s\r\nb\x1b[uc\0337\r\n\nd\0338e", "ace|b|d");
        row("a recent emoji", "\U0001fae0\x1b[3Gx", "\U0001fae0x||");
        row("a repeat", "-\x1b[3b", "----||");
        row("the alternate screen", "main\x1b[?1049h\x1b[Hfull", "full||");
        row("back from it", "main\x1b[?1049h\x1b[3Hfull\x1b[?1049l!", "main!||");
        row("a reset on it", "\x1b[?1049hfull\033cnew", "new||");
        row("a wide character at the edge", "abcde漢", "abcde|漢|");
        row("half a wide character", "漢字\x1b[2Gx", " x字||");
        row("a mark at the edge", "abcdee\u0301x", "abcdee\u0301|x|");

        row("a repeat of nothing", "\x1b[5bok", "ok||");
        row("a repeat of a mark", "\u0301\x1b[5bok", "ok||");
        row("a repeat of a wide character", "a漢\x1b[2b", "a漢漢|漢|");
        row("a huge repeat", "x\x1b[2000000000b", "xxxxxx|x|");
        row("too many parameters", "\x1b[" + QByteArray("1;").repeated(5000) + "Hok", "ok||");
        row("huge parameters", "\x1b[99999999999999999999;4294967297Hx", "||     x");
        row("C1 controls", "\xc2\x80\xc2\x9b\xc2\x85ok", "ok||");
        row("invalid UTF-8", "a\xffz\xc3y", "a\ufffdz\ufffdy||");
        row("piled-up marks", "a" + QByteArray("\u3099").repeated(100'000) + "b", "a\u3099\u3099\u3099b||");
        row("a change of direction", "a\u202eb", "ab||");
        row("double width and side margins", "\x1b#6\x1b[?69h\x1b[5;6sabcdef", "abcdef||");
        row("the clipboard", "\x1b]52;c;eA==\aok", "ok||");
        row("an endless string", "ok\x1bP" + QByteArray(1'000'000, 'x'), "ok||");
    }

    void draws() {
        QFETCH(QByteArray, output);
        QFETCH(QString, rows);
        Emulator whole({6, 3});
        whole.feed(output);
        QCOMPARE(rowsOf(whole), rows);
        QVERIFY(isSound(whole));
        // Qt's decoder loses the byte after a broken character that is also cut in two.
        if (!output.isValidUtf8())
            return;
        Emulator piecemeal({6, 3});
        for (qsizetype at = 0, step = 1 + output.size() / 100; at < output.size(); at += step)
            piecemeal.feed(output.mid(at, step));
        QCOMPARE(rowsOf(piecemeal), rows);
    }

    void readsEveryFormOfColour() {
        constexpr int rgb = store::TextStyle::rgbFlag | 0x010203;
        QCOMPARE(styleAfter("31;102"), (ui::ScreenStyle{.foreground = 1, .background = 10}));
        QCOMPARE(styleAfter("38;5;208;1"), (ui::ScreenStyle{.foreground = 208, .bold = true}));
        QCOMPARE(styleAfter("48;2;1;2;3;2"), (ui::ScreenStyle{.background = rgb, .faint = true}));
        QCOMPARE(styleAfter("38:2::1:2:3;48:2:1:2:3"), (ui::ScreenStyle{.foreground = rgb, .background = rgb}));
        QCOMPARE(styleAfter("4:3;58;5;1;7"), (ui::ScreenStyle{.underline = true, .reverse = true}));
        QCOMPARE(styleAfter("1;3;4;9;31;22;23;4:0;29;39"), ui::ScreenStyle());
        QCOMPARE(styleAfter("38"), ui::ScreenStyle());
        QCOMPARE(styleAfter("48;2;1"), ui::ScreenStyle());
    }

    void aResizeWrapsTheTextAnewAndTakesTheCursorAlong() {
        Emulator emulator({10, 3});
        emulator.feed("one\r\n0123456789漢字\r\n> ");
        emulator.resize({5, 4});
        QCOMPARE(rowsOf(emulator), "01234|56789|漢字|>");
        emulator.resize({20, 4});
        emulator.feed("x");
        QCOMPARE(rowsOf(emulator), "0123456789漢字|> x||");
        QCOMPARE(textOf(emulator), "one\n0123456789漢字\n> x");
    }

    void aResizeLeavesAClearedScreenClear() {
        Emulator emulator({10, 3});
        emulator.feed("a\r\nb\r\nc\r\nd\x1b[H\x1b[Jtop");
        emulator.resize({12, 4});
        QCOMPARE(rowsOf(emulator), "top|||");
    }

    void marginsAndASavedCursorSurviveAShrink() {
        Emulator emulator({80, 24});
        emulator.feed("\x1b[20;24r\x1b[?6h\x1b[4;70H\0337");
        emulator.resize({0, -1});
        emulator.feed("\0338\n\x1b[S漢");
        QVERIFY(isSound(emulator));
        QCOMPARE(rowsOf(emulator), "|漢");
    }

    void theScrollbackIsBounded() {
        Emulator emulator({1000, 2});
        emulator.feed(QByteArray("line\r\n").repeated(6000) + "last");
        const ui::ScreenGrid &grid = emulator.grid();
        QCOMPARE(grid.topLine() - grid.firstLine(), qint64{ui::ScreenGrid::mostScrollbackLines});
        QVERIFY(textOf(emulator).endsWith("line\nlast"));
        emulator.feed(QByteArray(700'000, 'x'));
        QCOMPARE(grid.topLine() - grid.firstLine(), qint64{ui::ScreenGrid::mostScrollbackCells / 1000});
    }

    void randomOutputAndResizesLeaveItSound() {
        for (quint32 seed = 1; seed <= 100; ++seed) {
            QRandomGenerator random(seed);
            Emulator emulator({9, 5});
            for (int step = 0; step < 1000; ++step) {
                emulator.feed(randomOutput(random));
                if (random.bounded(25) == 0)
                    emulator.resize({random.bounded(12), random.bounded(8)});
                QVERIFY2(isSound(emulator), qPrintable(QString("seed %1, step %2").arg(seed).arg(step)));
            }
        }
    }

    void aViewerThatStayedSeesWhatALateOneSees() {
        const QRegularExpression trailing(" +(?=[|]|$)");
        const QByteArrayList pieces{"word ",    "漢字",     "e\u0301",     "\U0001fae0",  "\r\n",           "\r\n",
                                    "\r\x1b[K", "\x1b[31m", "\x1b[?1049h", "\x1b[?1049l", "\x1b(0lqk\x1b(B"};
        for (quint32 seed = 1; seed <= 50; ++seed) {
            QRandomGenerator random(seed);
            screen::Screen kept({20, 6});
            Emulator stayed(kept.size());
            for (int step = 0; step < 200; ++step) {
                kept.feed(pieces.at(random.bounded(pieces.size())).toStdString(), {});
                if (random.bounded(20) == 0) {
                    kept.feed("\r\n", {});
                    stayed.feed(std::exchange(kept.results().shown, {}));
                    kept.resize({random.bounded(10, 30), random.bounded(3, 9)});
                    stayed.resize(kept.size());
                }
                stayed.feed(std::exchange(kept.results().shown, {}));
                Emulator late(kept.size());
                late.feed(kept.picture());
                const QString where = QString("seed %1, step %2: ").arg(seed).arg(step);
                QCOMPARE(where + rowsOf(stayed).remove(trailing), where + rowsOf(late).remove(trailing));
            }
        }
    }

    void queriesAreNeverAnswered() {
        Emulator emulator;
        emulator.feed("\x1b[c\x1b[>c\x1b[6n\x1b[5n\x1b[?25$p\x1bP$qm\x1b\\\x1b[21t\x05");
        QCOMPARE(emulator.encodeKey(Qt::Key_Up, {}, {}), "\x1b[A");
    }

    void keysAreSentAsXtermSendsThem() {
        Emulator emulator;
        QCOMPARE(emulator.encodeKey(Qt::Key_C, Qt::ControlModifier, "c"), "\x03");
        QCOMPARE(emulator.encodeKey(Qt::Key_J, Qt::ControlModifier, "\n"), "\n");
        QCOMPARE(emulator.encodeKey(Qt::Key_Space, Qt::ControlModifier, " "), QByteArray(1, '\0'));
        QCOMPARE(emulator.encodeKey(Qt::Key_Return, Qt::ShiftModifier, "\r"), "\r");
        QCOMPARE(emulator.encodeKey(Qt::Key_B, Qt::AltModifier, "b"), "\033b");
        QCOMPARE(emulator.encodeKey(Qt::Key_At, Qt::ControlModifier | Qt::AltModifier, "@"), "@");
        QCOMPARE(emulator.encodeKey(Qt::Key_Left, Qt::ControlModifier, {}), "\x1b[1;5D");
        QCOMPARE(emulator.encodeKey(Qt::Key_F5, {}, {}), "\x1b[15~");
        QCOMPARE(emulator.encodeKey(Qt::Key_Alt, Qt::AltModifier, {}), "");
        emulator.feed("\x1b[?1h");
        QCOMPARE(emulator.encodeKey(Qt::Key_Up, {}, {}), "\x1bOA");
    }

    void aPasteCannotEndItsOwnBrackets() {
        Emulator emulator;
        QCOMPARE(emulator.encodePaste("a\r\nb\n\x03"), "a\rb\r");
        emulator.feed("\x1b[?2004h");
        QCOMPARE(emulator.encodePaste("a\x1b[201~\tb"), "\x1b[200~a[201~\tb\x1b[201~");
    }

    void theMouseAndTheFocusAreReportedOnlyOnRequest() {
        Emulator emulator;
        QCOMPARE(emulator.encodeWheel(true, {}) + emulator.encodeFocus(true), "");
        emulator.feed("\x1b[?1002;1004;1006h");
        QCOMPARE(emulator.encodeMove({2, 4}, {}), "");
        QCOMPARE(emulator.encodeButton(Qt::LeftButton, true, {}), "\x1b[<0;5;3M");
        QCOMPARE(emulator.encodeMove({-7, 5}, {}), "\x1b[<32;6;1M");
        QCOMPARE(emulator.encodeWheel(false, {}), "\x1b[<65;6;1M");
        QCOMPARE(emulator.encodeFocus(false), "\x1b[O");
        emulator.feed("\x1b[?1002l");
        QCOMPARE(emulator.encodeButton(Qt::LeftButton, false, {}), "");
    }

    void onlyWebAddressesAreLinks() {
        QCOMPARE(linkIn("at http://localhost:\x1b[1m5173\x1b[m/.", {0, 5}), "http://localhost:5173/");
        QCOMPARE(linkIn("(https://example.test/a_(b)/runs/on/and/on)", {1, 2}),
                 "https://example.test/a_(b)/runs/on/and/on");
        QCOMPARE(linkIn("漢字 http://[::1]:80/", {0, 5}), "http://[::1]:80/");
        QCOMPARE(linkIn("漢字 http://[::1]:80/", {0, 4}), "");
        QCOMPARE(linkIn("file:///etc/passwd", {0, 5}), "");
        QCOMPARE(linkIn("\x1b]8;;http://hidden.test\x1b\\text\x1b]8;;\x1b\\", {0, 1}), "");
    }
};

LASTCALL_TEST(EmulatorTest, "emulator")

} // namespace lastcall::test

#include "emulator_test.moc"
