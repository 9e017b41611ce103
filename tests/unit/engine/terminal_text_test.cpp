#include "core/logs/escape_parser.h"
#include "core/store/terminal_text.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::test {

class TerminalTextTest : public QObject {
    Q_OBJECT

    /// Text as it is, and each other token in brackets, with E for ESC.
    static QByteArray parsed(std::string_view output, std::size_t pieceSize) {
        logs::EscapeParser parser;
        QByteArray tokens;
        for (std::size_t at = 0; at < output.size(); at += pieceSize) {
            std::string_view piece = output.substr(at, pieceSize);
            while (const std::optional<logs::TerminalToken> token = parser.next(piece)) {
                const QByteArray bytes(token->bytes.data(), std::ssize(token->bytes));
                tokens += token->kind == logs::TerminalToken::Kind::Text ? bytes : '<' + bytes + '>';
            }
        }
        return tokens.replace('\x1b', 'E');
    }

private slots:
    void outputMayComeInPiecesOfAnySize() {
        const std::string_view output = "a\x1b[1;31mé\x1b]0;title\x1b\\\x1b(B\t\x1b[2\rK\x1b[3\x1b[4m\x1b]8;;\az";
        for (std::size_t size = 1; size <= output.size(); ++size)
            QCOMPARE(parsed(output, size), "a<E[1;31m>é<E]0;title><E\\><E(B><\t><\r><E[2K><E[4m><E]8;;>z");
    }

    void aSequenceThatIsTooLongIsDropped() {
        const std::string filler(logs::EscapeParser::longestSequence, '1');
        QCOMPARE(parsed("a\x1b]" + filler + "\ab\x1b[" + filler + "mc\x1b[m", 100), "abc<E[m>");
    }

    void onlyColoursAreKeptForATerminal() {
        const auto kept = [](const char *line) { return store::withoutControls(line, store::Colours::Keep); };
        QCOMPARE(kept("\x1b[31mx\x1b[2K\x1b[>4;2m"), "\x1b[31mx");
        QCOMPARE(kept("10%\r\x1b[32m20%"), "\x1b[32m20%");
        QCOMPARE(kept("\x1b[31m10%\x1b[0m\r20%"), "\x1b[0m20%");
    }

    void terminalControlsBecomeStylesOrVanish_data() {
        QTest::addColumn<QByteArray>("line");
        QTest::addColumn<QString>("spans");
        const auto row = [](const char *name, const char *line, const char *spans) {
            QTest::newRow(name) << QByteArray(line) << spans;
        };
        row("colour", "a\x1b[31mb\x1b[0mc", "a:-1 b:1 c:-1");
        row("bright and bold", "\x1b[1;92mx\x1b[39my", "x:10* y:-1*");
        row("table", "\x1b[38;5;208mx\x1b[my", "x:208 y:-1");
        row("RGB", "\x1b[38;2;0;0;1;1mx", "x:16777217*");
        row("background", "\x1b[48;5;1mx", "x:-1");
        row("cursor", "\x1b[2K\x1b[?25lx\x1b(B", "x:-1");
        row("link", "\x1b]8;;file:///x\x1b\\text\x1b]8;;\x07", "text:-1");
        row("device string", "\x1bPq#0\x1b\\x", "x:-1");
        row("progress", "10%\r20%\r", "20%:-1");
        row("progress in Node", "10%\x1b[2K\x1b[1G20%\x1b[11G!", "20%!:-1");
        row("cut off", "x\x1b[38;", "x:-1");
        row("not UTF-8", "\xffx", "�x:-1");
    }

    void terminalControlsBecomeStylesOrVanish() {
        QFETCH(const QByteArray, line);
        store::TextStyle style;
        QStringList spans;
        for (const store::Span &span : store::styledSpans(line, style))
            spans.append(span.text + ':' + QString::number(span.style.foreground) + (span.style.bold ? "*" : ""));
        QTEST(spans.join(' '), "spans");
    }
};

LASTCALL_TEST(TerminalTextTest, "terminal_text")

} // namespace lastcall::test

#include "terminal_text_test.moc"
