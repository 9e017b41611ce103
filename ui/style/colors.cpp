#include "ui/style/colors.h"

#include "ui/style/soft_style.h"

#include <QApplication>
#include <QStyle>

namespace lastcall::ui {
namespace {

QPalette ownPalette(bool dark) {
    const auto pick = [dark](QRgb onLight, QRgb onDark) { return QColor(dark ? onDark : onLight); };
    const QColor window = pick(0xf5f5f7, 0x1e1f24);
    const QColor text = pick(0x1d1f24, 0xe6e7eb);
    QPalette palette(pick(0xfbfbfc, 0x33353d), window);
    palette.setColor(QPalette::Base, pick(0xffffff, 0x282a30));
    palette.setColor(QPalette::AlternateBase, window);
    palette.setColor(QPalette::ToolTipBase, pick(0xffffff, 0x33353d));
    palette.setColor(QPalette::Highlight, pick(0x2f66d0, 0x3f76e0));
    palette.setColor(QPalette::HighlightedText, Qt::white);
    palette.setColor(QPalette::Link, pick(0x2f66d0, 0x82aaff));
    palette.setColor(QPalette::PlaceholderText, blend(text, window, 0.5F));
    for (const auto role : {QPalette::WindowText, QPalette::Text, QPalette::ButtonText, QPalette::ToolTipText}) {
        palette.setColor(role, text);
        palette.setColor(QPalette::Disabled, role, blend(text, window, 0.6F));
    }
    // Fusion draws a shadow in this colour behind disabled text.
    palette.setColor(QPalette::Disabled, QPalette::Light, Qt::transparent);
    return palette;
}

} // namespace

bool isDark(const QPalette &palette) {
    return palette.color(QPalette::Window).lightness() < palette.color(QPalette::Active, QPalette::Text).lightness();
}

QColor toneColor(Tone tone, const QPalette &palette) {
    const bool dark = isDark(palette);
    const QColor text = palette.color(QPalette::Active, QPalette::Text);
    switch (tone) {
    case Tone::Normal:
        break;
    case Tone::Muted:
        return blend(text, palette.color(QPalette::Active, QPalette::Base), 0.36F);
    case Tone::Neutral:
        return {0x858585U};
    case Tone::Accent:
        return blend(palette.color(QPalette::Active, QPalette::Highlight), text, dark ? 0.3F : 0.05F);
    case Tone::Good:
        return {dark ? 0x56cc88U : 0x177d43U};
    case Tone::Busy:
        return {dark ? 0xf0b545U : 0xa36200U};
    case Tone::Bad:
        return {dark ? 0xff7d75U : 0xc62f2aU};
    case Tone::Closing:
        return {dark ? 0xb79cffU : 0x6f48cfU};
    }
    return text;
}

QColor blend(const QColor &from, const QColor &to, float amount) {
    const auto mixed = [amount](float a, float b) { return a + (b - a) * amount; };
    return QColor::fromRgbF(mixed(from.redF(), to.redF()), mixed(from.greenF(), to.greenF()),
                            mixed(from.blueF(), to.blueF()));
}

QColor toneWash(Tone tone, const QPalette &palette) {
    QColor wash = toneColor(tone, palette);
    wash.setAlphaF(isDark(palette) ? 0.17F : 0.11F);
    return wash;
}

QColor lineColor(const QPalette &palette) {
    return blend(palette.color(QPalette::Window), toneColor(Tone::Normal, palette), 0.13F);
}

QColor nameColor(const QString &name, const QPalette &palette) {
    const int hue = 25 + qChecksum(name.toUtf8()) % 300; // Red is left for errors.
    return isDark(palette) ? QColor::fromHsl(hue, 170, 180) : QColor::fromHsl(hue, 170, hue > 200 ? 115 : 78);
}

void applyAppearance(Appearance appearance) {
    static const QString systemStyle = QApplication::style()->name();
    // Native styles draw their controls in colours of their own, whatever the palette.
    const QString style = appearance == Appearance::System ? systemStyle : "fusion";
    const bool isSoft = qobject_cast<SoftStyle *>(QApplication::style()) != nullptr;
    if (style == "fusion" && !isSoft)
        QApplication::setStyle(new SoftStyle);
    else if (style != "fusion" && isSoft)
        QApplication::setStyle(style);
    QPalette unset;
    unset.setResolveMask(0);
    QApplication::setPalette(appearance == Appearance::System ? unset : ownPalette(appearance == Appearance::Dark));
}

} // namespace lastcall::ui
