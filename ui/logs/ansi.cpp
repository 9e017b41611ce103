#include "ui/logs/ansi.h"

#include <QRegularExpression>

#include <array>

namespace lastcall::ui {
namespace {

/// Takes "5;N" or "2;R;G;B" off the front of `codes`.
int takeExtendedColor(QList<int> &codes) {
    const bool indexed = codes.value(0) == 5;
    const int color = indexed ? codes.value(1) & 0xff
                              : TextStyle::rgbFlag | ((codes.value(1) & 0xff) << 16) | ((codes.value(2) & 0xff) << 8) |
                                    (codes.value(3) & 0xff);
    codes = codes.mid(indexed ? 2 : 4);
    return color;
}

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

QColor tableColor(int index, bool darkGround) {
    constexpr std::array<QRgb, 8> onLight{0x30333a, 0xc62f2a, 0x177d43, 0x946200,
                                          0x2a5fcc, 0xa03bb5, 0x0d7a8a, 0x6b707a};
    constexpr std::array<QRgb, 8> onDark{0x8d929c, 0xff7d75, 0x56cc88, 0xf0c555,
                                         0x7aa7ff, 0xdc92f0, 0x55cfdf, 0xd5d7dc};
    if (index < 16)
        return {(darkGround ? onDark : onLight).at(index == 8 && !darkGround ? 7 : index % 8)};
    if (index >= 232) {
        const int grey = 8 + (index - 232) * 10;
        return {grey, grey, grey};
    }
    const auto level = [index](int divisor) {
        const int step = (index - 16) / divisor % 6;
        return step == 0 ? 0 : 55 + step * 40;
    };
    return {level(36), level(6), level(1)};
}

} // namespace

QList<Span> parseAnsi(const QByteArray &line, TextStyle &style) {
    static const QRegularExpression control(
        R"(\x1b\[([0-9;:]*)m|\x1b\[[0-?]*[ -/]*[@-~]?|\x1b\][^\x07\x1b]*)"
        R"(|\x1b[ -/]*[0-~]?|[\x00-\x08\x0a-\x1f\x7f\x{2028}\x{2029}\x{fdd0}\x{fdd1}])");
    const QString text = QString::fromUtf8(line);
    QList<Span> spans;
    bool overwrite = false;
    const auto append = [&](const QString &piece) {
        if (piece.isEmpty())
            return;
        if (std::exchange(overwrite, false))
            spans.clear();
        if (!spans.isEmpty() && spans.last().style == style)
            spans.last().text += piece;
        else
            spans.append({piece, style});
    };
    qsizetype at = 0;
    for (auto matches = control.globalMatch(text); matches.hasNext();) {
        const QRegularExpressionMatch match = matches.next();
        append(text.mid(at, match.capturedStart() - at));
        at = match.capturedEnd();
        overwrite = overwrite || match.capturedView() == u"\r";
        if (match.capturedStart(1) >= 0)
            applyCodes(match.captured(1), style);
    }
    append(text.mid(at));
    return spans;
}

QColor ansiColor(int color, bool darkGround, bool keepReadable) {
    const QColor asked =
        color >= TextStyle::rgbFlag ? QColor(static_cast<QRgb>(color & 0xffffff)) : tableColor(color, darkGround);
    if (!keepReadable || color < 16)
        return asked;
    const int lightness = darkGround ? std::max(asked.lightness(), 150) : std::min(asked.lightness(), 95);
    return QColor::fromHsl(asked.hslHue(), asked.hslSaturation(), lightness);
}

} // namespace lastcall::ui
