#include "core/store/terminal_text.h"

#include "core/logs/escape_parser.h"

#include <QStringList>

#include <utility>

namespace lastcall::store {
namespace {

/// Calls `onText` with each piece of text and whether it replaces all before it, and `onStyle` with each sequence that
/// sets a style and with its codes.
template <typename OnText, typename OnStyle>
void walkLine(QByteArrayView line, OnText onText, OnStyle onStyle) {
    const auto view = [](std::string_view bytes) { return QByteArrayView(bytes.data(), std::ssize(bytes)); };
    logs::EscapeParser parser;
    std::string_view rest(line.data(), static_cast<std::size_t>(line.size()));
    bool returned = false;
    while (const std::optional<logs::TerminalToken> token = parser.next(rest)) {
        if (token->kind == logs::TerminalToken::Kind::Text || token->bytes == "\t")
            onText(view(token->bytes), std::exchange(returned, false));
        else if (token->bytes == "\r")
            returned = true;
        else if (const std::optional<std::string_view> codes = token->styleCodes())
            onStyle(view(token->bytes), view(*codes));
    }
}

/// Takes "5;N" or "2;R;G;B" off the front of `codes`.
int takeExtendedColor(QList<int> &codes) {
    const bool indexed = codes.value(0) == 5;
    const int color = indexed ? codes.value(1) & 0xff
                              : TextStyle::rgbFlag | ((codes.value(1) & 0xff) << 16) | ((codes.value(2) & 0xff) << 8) |
                                    (codes.value(3) & 0xff);
    codes = codes.mid(indexed ? 2 : 4);
    return color;
}

/// 30 to 39 and 90 to 97 set the foreground, and the codes ten higher the background.
void applyColorCode(int code, QList<int> &rest, TextStyle &style) {
    const int group = code / 10;
    if (group != 3 && group != 4 && group != 9 && group != 10)
        return;
    int &color = group == 3 || group == 9 ? style.foreground : style.background;
    if (code % 10 < 8)
        color = code % 10 + (group >= 9 ? 8 : 0);
    else
        color = code % 10 == 8 ? takeExtendedColor(rest) : -1;
}

void applyCodes(QString parameters, TextStyle &style) {
    QList<int> codes;
    for (const QString &code : parameters.replace("::", ":").replace(':', ';').split(';'))
        codes.append(code.toInt());
    while (!codes.isEmpty()) {
        const int code = codes.takeFirst();
        if (code == 0)
            style = {};
        else if (code == 1)
            style.bold = true;
        else if (code == 2)
            style.faint = true;
        else if (code == 22)
            style.bold = style.faint = false;
        else if (code == 3 || code == 23)
            style.italic = code == 3;
        else if (code == 4 || code == 24)
            style.underline = code == 4;
        else
            applyColorCode(code, codes, style);
    }
}

} // namespace

QByteArray withoutControls(QByteArrayView line, Colours colours) {
    QByteArray kept;
    kept.reserve(line.size());
    QByteArray styles; // They still apply when the text between them is replaced.
    walkLine(
        line,
        [&](QByteArrayView text, bool replaces) {
            if (replaces)
                kept = styles;
            kept += text;
        },
        [&](QByteArrayView sequence, QByteArrayView codes) {
            if (colours == Colours::Drop)
                return;
            if (codes.isEmpty() || (codes.size() == 1 && codes.front() == '0'))
                styles.clear();
            styles += sequence;
            kept += sequence;
        });
    return kept;
}

QList<Span> styledSpans(QByteArrayView line, TextStyle &style) {
    QList<Span> spans;
    walkLine(
        line,
        [&](QByteArrayView text, bool replaces) {
            if (replaces)
                spans.clear();
            if (spans.isEmpty() || spans.last().style != style)
                spans.append({{}, style});
            spans.last().text += QString::fromUtf8(text);
        },
        [&](QByteArrayView /*sequence*/, QByteArrayView codes) { applyCodes(QString::fromLatin1(codes), style); });
    return spans;
}

} // namespace lastcall::store
