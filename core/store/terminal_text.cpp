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
        if (token->isText())
            onText(view(token->bytes), std::exchange(returned, false));
        else if (token->returnsCursor())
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

/// U+0080 to U+009F are controls too: a terminal may take U+009B for ESC [. This runs last, since leaving something out
/// can bring the two bytes of one together.
void removeC1Controls(QByteArray &text) {
    if (!text.contains('\xc2'))
        return;
    char *const bytes = text.data();
    qsizetype kept = 0;
    for (qsizetype at = 0; at < text.size(); ++at) {
        if (kept > 0 && bytes[kept - 1] == '\xc2' && (static_cast<unsigned char>(bytes[at]) & 0xe0) == 0x80)
            --kept;
        else
            bytes[kept++] = bytes[at];
    }
    text.truncate(kept);
}

/// `base` is 30 for the foreground, and 40 for the background.
QByteArray colorCodes(int color, int base) {
    const auto code = [](int number) { return ';' + QByteArray::number(number); };
    if (color < 0)
        return {};
    if (color < 16)
        return code(base + color % 8 + (color < 8 ? 0 : 60));
    if (color < TextStyle::rgbFlag)
        return code(base + 8) + code(5) + code(color);
    return code(base + 8) + code(2) + code((color >> 16) & 0xff) + code((color >> 8) & 0xff) + code(color & 0xff);
}

} // namespace

QByteArray withoutControls(QByteArrayView line, Colours colours) {
    QByteArray kept;
    kept.reserve(line.size());
    // Styles still apply when the text between them is replaced. The first `settled` bytes of `kept` hold no text, and
    // `styles` has the styles of the rest.
    qsizetype settled = 0;
    QByteArray styles;
    walkLine(
        line,
        [&](QByteArrayView text, bool replaces) {
            if (replaces) {
                kept.truncate(settled);
                kept += std::exchange(styles, {});
                settled = kept.size();
            }
            kept += text;
        },
        [&](QByteArrayView sequence, QByteArrayView codes) {
            if (colours == Colours::Drop)
                return;
            if (codes.isEmpty() || (codes.size() == 1 && codes.front() == '0')) {
                styles.clear();
                settled = 0;
            }
            styles += sequence;
            kept += sequence;
        });
    removeC1Controls(kept);
    return kept;
}

QByteArray styleSequence(const TextStyle &style) {
    const QByteArray codes = QByteArray(style.bold ? ";1" : "") + (style.faint ? ";2" : "") +
                             (style.italic ? ";3" : "") + (style.underline ? ";4" : "") +
                             colorCodes(style.foreground, 30) + colorCodes(style.background, 40);
    return codes.isEmpty() ? codes : "\x1b[" + codes.sliced(1) + 'm';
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
