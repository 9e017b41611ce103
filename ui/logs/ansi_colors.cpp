#include "ui/logs/ansi_colors.h"

#include "core/store/terminal_text.h"

#include <algorithm>
#include <array>

namespace lastcall::ui {
namespace {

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

QColor ansiColor(int color, bool darkGround, bool keepReadable) {
    const QColor asked = color >= store::TextStyle::rgbFlag ? QColor(static_cast<QRgb>(color & 0xffffff))
                                                            : tableColor(color, darkGround);
    if (!keepReadable || color < 16)
        return asked;
    const int lightness = darkGround ? std::max(asked.lightness(), 150) : std::min(asked.lightness(), 95);
    return QColor::fromHsl(asked.hslHue(), asked.hslSaturation(), lightness);
}

} // namespace lastcall::ui
