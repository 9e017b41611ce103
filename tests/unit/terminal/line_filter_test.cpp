#include "tests/support/suite.h"
#include "ui/terminal/line_filter.h"

#include <QRandomGenerator>
#include <QRegularExpression>
#include <QTest>

namespace lastcall::test {

class LineFilterTest : public QObject {
    Q_OBJECT

    using Reader = terminal::LineFilter::Reader;

    /// With E for ESC, on both sides.
    static QByteArray filtered(Reader reader, QByteArray lines) {
        terminal::LineFilter filter(reader);
        QByteArrayList shown;
        for (const QByteArray &line : lines.replace('E', '\x1b').split('\n'))
            filter.append(shown.emplace_back(), line);
        return shown.join('\n').replace('\x1b', 'E');
    }

private slots:
    void onlyATerminalThatWantsColoursGetsThem() {
        const QByteArray line = "E[2JE[H10%\rE[31mé\tdoneE]0;title\a\r";
        QCOMPARE(filtered(Reader::ColourTerminal, line), "E[31mé\tdoneE[0m");
        QCOMPARE(filtered(Reader::Terminal, line), "é\tdone");
        QCOMPARE(filtered(Reader::Program, line), "é\tdone");
    }

    void aColourEndsWithEachLineAndGoesOnInTheNext() {
        QCOMPARE(filtered(Reader::ColourTerminal, "E[1;91;48;5;200ma\nbE[0;38;2;1;2;3m\ncE[39m\nd"),
                 "E[1;91;48;5;200maE[0m\nE[1;91;48;5;200mbE[0;38;2;1;2;3mE[0m\nE[38;2;1;2;3mcE[39mE[0m\nd");
    }

    void aControlIsFoundAnywhereInALine() {
        for (qsizetype size = 0; size < 50; ++size)
            for (qsizetype at = 0; at <= size; ++at)
                QCOMPARE(filtered(Reader::Program, QByteArray(size, 'x').insert(at, '\x7f')), QByteArray(size, 'x'));
    }

    void c1ControlsGoAndOnlyAProgramGetsOtherEncodings() {
        QCOMPARE(filtered(Reader::Program, "\xc2\x9bH \xc2\xc2\x9b\x9bH \xc2"
                                           "E[K\x9bH «ś»"),
                 "H H H «ś»");
        QCOMPARE(filtered(Reader::Program, "\x93x\xe9"), "\x93x\xe9");
        QCOMPARE(filtered(Reader::Terminal, "\x9bH"), "�H");
    }

    void aLongProgressBarKeepsItsLastTextAndItsColour() {
        const QByteArray shown = filtered(Reader::ColourTerminal, QByteArray("\rE[32mx").repeated(100000) + "y");
        QVERIFY(shown.endsWith("E[32mxyE[0m"));
        QCOMPARE(shown.count('x'), 1);
    }

    void noBytesGiveMoreThanTextAndColours() {
        const QByteArrayList parts{"\x1b", "[",  "]",    "3",    ";",    "m",  "H",     "\r",
                                   "\b",   "\a", "\xc2", "\x9b", "\xe2", "\\", "\x1b[3"};
        const QRegularExpression harmless(R"(^(\x1b\[[0-9;:]*m|[^\x00-\x1f\x7f-\x9f])*$)");
        QRandomGenerator random(1);
        terminal::LineFilter filter(Reader::ColourTerminal);
        for (int round = 0; round < 20000; ++round) {
            QByteArray line;
            for (int count = random.bounded(20); count > 0; --count)
                line += parts[random.bounded(parts.size())];
            QByteArray shown;
            filter.append(shown, line);
            QVERIFY2(shown.isValidUtf8() && harmless.match(QString::fromUtf8(shown)).hasMatch(), line.toHex());
            QVERIFY2(!shown.contains('\x1b') || shown.endsWith("\x1b[0m"), line.toHex());
        }
    }
};

LASTCALL_TEST(LineFilterTest, "line_filter")

} // namespace lastcall::test

#include "line_filter_test.moc"
