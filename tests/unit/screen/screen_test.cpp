#include "core/screen/screen.h"
#include "tests/support/suite.h"

#include <QRegularExpression>
#include <QTest>

namespace lastcall::test {

class ScreenTest : public QObject {
    Q_OBJECT

    /// The rows that a new viewer sees, joined by "|", without the empty ones at the end.
    static QString rowsOf(const screen::Screen &source) {
        screen::Screen viewer(source.size());
        viewer.feed(source.picture(), {});
        QStringList rows;
        for (int row = 1; row <= source.size().rows; ++row) {
            viewer.feed("\x1b[" + std::to_string(row) + 'H', {});
            rows.append(QString::fromStdString(viewer.cursorText()));
        }
        return rows.join('|').remove(QRegularExpression("\\|*$"));
    }

    static void row(const char *name, const char *output, const char *expected) {
        QTest::newRow(name) << QByteArray(output) << QString::fromUtf8(expected);
    }

private slots:
    void aNewViewerSeesTheScreenAsItStands_data() {
        QTest::addColumn<QByteArray>("output");
        QTest::addColumn<QString>("expected");
        row("wrapping", "0123456789ab", "0123456789|ab");
        row("a full row does not wrap yet", "0123456789\r\nx", "0123456789|x");
        row("wrapping switched off", "\x1b[?7l0123456789ab", "0123456789");
        row("the same after a wide character", "\x1b[?7l012345678漢\x1b[mx", "012345678");
        row("scrolling", "1\r\n2\r\n3\r\n4\r\n5", "2|3|4|5");
        row("overwriting", "[  ] task\r[OK]", "[OK] task");
        row("erasing", "abcdef\x1b[3G\x1b[K\r\nabcdef\x1b[3G\x1b[1K", "ab|   def");
        row("inserting and deleting", "abcd\x1b[2G\x1b[2@\r\nabcd\x1b[2G\x1b[2P", "a  bcd|ad");
        row("insert mode", "ac\b\x1b[4hb", "abc");
        row("lines inserted", "1\r\n2\r\n3\x1b[2H\x1b[L", "1||2|3");
        row("scrolling rows", "\x1b[4Hbar\x1b[1;3r1\r\n2\r\n3\r\n4", "2|3|4|bar");
        row("a wide character wraps whole", "012345678漢", "012345678|漢");
        row("half of a wide character", "漢字\x1b[2Gx", " x字");
        row("a joining mark", "e\u0301x\x1b[2Gy", "e\u0301y");
        row("line pieces", "\x1b(0lqk\x1b(Bq", "┌─┐q");
        row("repetition", "ab\x1b[3b", "abbbb");
        row("the alternate screen", "main\x1b[?1049h\x1b[2;2Hfull", "| full");
        row("and back", "main\x1b[?1049hfull\x1b[?1049l!", "main!");
        row("not UTF-8", "a\xff\xe6\xbcz", "a\uFFFD\uFFFDz");
    }
    void aNewViewerSeesTheScreenAsItStands() {
        QFETCH(QByteArray, output);
        QFETCH(QString, expected);
        screen::Screen source({10, 4});
        source.feed(output.toStdString(), {});
        QCOMPARE(rowsOf(source), expected);
    }

    void aCroppedPictureShowsTheCursorsRowAndReplacesWhatWasThere() {
        screen::Screen source({10, 4});
        source.feed("first\r\nsecond\r\n12345漢\r\nprompt>", {});
        screen::Screen small({6, 3});
        small.feed("old\r\nrubbish", {});
        small.feed(source.croppedPicture(small.size(), "a long notice"), {});
        QCOMPARE(small.cursorText(), "prompt");
        QCOMPARE(rowsOf(small), "12345 |prompt|a lon");

        screen::Screen large({20, 6});
        large.feed("\x1b[5Hrubbish", {});
        large.feed(source.croppedPicture(large.size(), "notice"), {});
        QCOMPARE(rowsOf(large), "first|second|12345漢|prompt>||notice");
    }

    void roomForALabelIsFoundWhereItCoversNothing() {
        screen::Screen source({10, 2});
        source.feed("0123456\r\n012345", {});
        QCOMPARE(source.firstRowWithRoom(3), 0);
        QCOMPARE(source.firstRowWithRoom(4), 1);
        QCOMPARE(source.firstRowWithRoom(5), std::nullopt);
    }

    void viewersGetOnlyDrawing_data() {
        QTest::addColumn<QByteArray>("output");
        QTest::addColumn<QString>("expected");
        row("the clipboard", "a\x1b]52;c;aGk=\az", "az");
        row("the title", "a\x1b]0;title\x1b\\z", "az");
        row("a link", "\x1b]8;;file:///x\x1b\\text\x1b]8;;\x1b\\", "text");
        row("a control string", "a\x1bP$q\"p\x1b\\z", "az");
        row("the same in eight bits", "a\u009d52;c;aGk=\u009cz", "a52;c;aGk=z");
        row("questions", "a\x1b[6n\x1b[c\x1b[21t\x05z", "az");
        row("the window", "a\x1b[8;1;1t\x1b[?3hz", "az");
        row("the scrollback", "a\x1b[3Jz", "az");
        row("the printer and the keyboard", "a\x1b[5i\x1b[>4;2m\x1b[>1uz", "az");
        row("a huge count", "\x1b[99999999999999L", "\x1b[1000L");
        row("colours", "\x1b[1;38:2::1:2:3ma\x1b[22mz\x1b[m", "\x1b[1;38;2;1;2;3ma\x1b[0;38;2;1;2;3mz\x1b[0m");
        row("modes", "\x1b[?1;2004;9999h", "\x1b[?1h\x1b[?2004h");
    }
    void viewersGetOnlyDrawing() {
        QFETCH(QByteArray, output);
        QFETCH(QString, expected);
        screen::Screen source({});
        source.feed(output.toStdString(), {});
        QCOMPARE(QString::fromStdString(source.results().shown), expected);
    }

    void aNewViewerGetsTheModesAndThePen() {
        screen::Screen source({});
        source.feed("\x1b[?25l\x1b[?2004h\x1b[31m", {});
        QVERIFY(source.picture().ends_with("\x1b[31m\x1b[?25l\x1b[?2004h"));
    }

    void textIsWrappedAnewForAnotherWidth() {
        screen::Screen source({10, 4});
        source.feed("0123456789ab\r\n> ", {});
        source.resize({5, 4});
        QCOMPARE(rowsOf(source), "01234|56789|ab|> ");
        source.resize({20, 4});
        source.feed("x", {});
        QCOMPARE(rowsOf(source), "0123456789ab|> x");
    }

    void endlessOutputTakesBoundedRoom_data() {
        QTest::addColumn<QByteArray>("start");
        QTest::addColumn<QByteArray>("repeated");
        QTest::newRow("a title") << QByteArray("\x1b]0;") << QByteArray("title");
        QTest::newRow("a line") << QByteArray() << QByteArray("text");
        QTest::newRow("lines") << QByteArray() << QByteArray("\x1b[31ma\x1b[32mb\r\n");
        QTest::newRow("joining marks") << QByteArray("e") << QByteArray("\u0301");
        QTest::newRow("marks that join from behind")
            << QByteArray("e") << "\x1b[2G" + QByteArray("\U000E0100").repeated(8) + 'x';
        QTest::newRow("tabs") << QByteArray() << QByteArray("\t");
    }
    void endlessOutputTakesBoundedRoom() {
        QFETCH(QByteArray, start);
        QFETCH(QByteArray, repeated);
        screen::Screen source({});
        source.feed((start + repeated.repeated(30'000)).toStdString(), {});
        QVERIFY(source.picture().size() < 50'000);
    }
};

LASTCALL_TEST(ScreenTest, "screen")

} // namespace lastcall::test

#include "screen_test.moc"
