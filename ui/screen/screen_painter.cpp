#include "ui/screen/screen_painter.h"

#include "ui/logs/ansi_colors.h"
#include "ui/style/colors.h"

#include <QFontMetricsF>
#include <QPainter>

#include <algorithm>
#include <cmath>

namespace lastcall::ui {
namespace {

/// The log's colours, but for black and white: there they only colour text, and here backgrounds too.
QColor screenColor(int color, bool dark) {
    switch (color) {
    case 0:
        return {dark ? 0x17181cU : 0x1d1f24U};
    case 7:
        return {0xd5d7dcU};
    case 15:
        return Qt::white;
    }
    const QColor plain = ansiColor(color, dark, false);
    return color > 8 && color < 15 ? plain.lighter(dark ? 112 : 116) : plain;
}

float contrastOf(const QColor &one, const QColor &other) {
    const auto light = [](const QColor &color) {
        return 0.05F + 0.2126F * color.redF() * color.redF() + 0.7152F * color.greenF() * color.greenF() +
               0.0722F * color.blueF() * color.blueF();
    };
    return std::max(light(one), light(other)) / std::min(light(one), light(other));
}

QColor readableOn(const QColor &ground, QColor ink, float least) {
    const QColor best = contrastOf(Qt::white, ground) > contrastOf(Qt::black, ground) ? Qt::white : Qt::black;
    for (int step = 0; step < 12 && contrastOf(ink, ground) < least; ++step)
        ink = blend(ink, best, 0.15F);
    return ink;
}

/// Blocks make up bars, pictures and QR codes, whose colours must be exact.
bool isBlockElement(char32_t character) {
    return character >= 0x2580 && character <= 0x259f;
}

/// The part of its cell that a block fills, if it is one of those that have to join without a seam.
QRect solidPart(char32_t character, const QRect &box) {
    const int half = box.height() / 2;
    switch (character) {
    case 0x2580:
        return box.adjusted(0, 0, 0, half - box.height());
    case 0x2584:
        return box.adjusted(0, half, 0, 0);
    case 0x2588:
        return box;
    }
    return {};
}

/// Other characters may come from another font with other widths, and are placed one by one.
bool isPlainAscii(const ScreenCell &cell) {
    return cell.characters[0] < 0x7f && cell.characters[1] == 0;
}

} // namespace

CellColors colorsOf(const ScreenCell &cell, const QPalette &palette) {
    const ScreenStyle &style = cell.style;
    const bool dark = isDark(palette);
    CellColors colors{style.foreground < 0 ? toneColor(Tone::Normal, palette) : screenColor(style.foreground, dark),
                      style.background < 0 ? palette.color(QPalette::Base) : screenColor(style.background, dark)};
    if (style.reverse)
        std::swap(colors.ink, colors.ground);
    if (style.faint)
        colors.ink = blend(colors.ink, colors.ground, 0.4F);
    if (style.concealed)
        colors.ink = colors.ground;
    else if (!isBlockElement(cell.characters[0]))
        colors.ink = readableOn(colors.ground, colors.ink, style.background < 0 ? 3.0F : 4.5F);
    return colors;
}

ScreenPainter::ScreenPainter(const QFont &font)
    : m_cellSize(std::max(1, qRound(QFontMetricsF(font).horizontalAdvance('0'))),
                 std::max(1, QFontMetrics(font).height())),
      m_ascent(QFontMetrics(font).ascent()) {
    for (std::size_t at = 0; at < m_fonts.size(); ++at) {
        QFont &variant = m_fonts[at] = font;
        variant.setKerning(false);
        variant.setBold(at % 2 == 1);
        variant.setItalic(at >= 2);
        const qreal advance = QFontMetricsF(variant).horizontalAdvance('0');
        variant.setLetterSpacing(QFont::AbsoluteSpacing, m_cellSize.width() - advance);
    }
}

void ScreenPainter::paintLine(QPainter &painter, QPoint corner, const ScreenGrid &grid, qint64 number,
                              const Highlights &highlights, const QPalette &palette) const {
    const ScreenLine &line = grid.line(number);
    std::vector<Run> runs;
    bool wasSelected = false;
    for (int column = 0; column < grid.size().columns; column += std::max(1, line.at(column).width)) {
        ScreenCell cell = line.at(column);
        cell.style.underline |= highlights.link.contains({number, column});
        const bool selected = highlights.selection.contains({number, column});
        const QRect box(corner + QPoint(column * m_cellSize.width(), 0),
                        QSize(cell.width * m_cellSize.width(), m_cellSize.height()));
        if (std::exchange(wasSelected, selected) == selected && !runs.empty() && isPlainAscii(cell) &&
            isPlainAscii(runs.back().first) && runs.back().first.style == cell.style) {
            runs.back().text += QChar(cell.characters[0]);
            runs.back().box |= box;
            continue;
        }
        const CellColors chosen{palette.color(QPalette::Active, QPalette::HighlightedText),
                                palette.color(QPalette::Active, QPalette::Highlight)};
        runs.push_back({cell, cell.text(), box, selected ? chosen : colorsOf(cell, palette)});
    }
    // The backgrounds come first, since a letter may reach into the next cell.
    for (const Run &run : runs)
        painter.fillRect(run.box, run.colors.ground);
    for (const Run &run : runs)
        paintText(painter, run);
}

void ScreenPainter::paintText(QPainter &painter, const Run &run) const {
    const ScreenStyle &style = run.first.style;
    const int baseline = run.box.top() + m_ascent;
    if (const QRect solid = solidPart(run.first.characters[0], run.box); solid.isValid()) {
        painter.fillRect(solid, run.colors.ink);
    } else if (run.text.count(' ') < run.text.size()) {
        painter.setFont(m_fonts.at((style.bold ? 1 : 0) + (style.italic ? 2 : 0)));
        painter.setPen(run.colors.ink);
        const int spare =
            run.first.width == 2 ? run.box.width() - painter.fontMetrics().horizontalAdvance(run.text) : 0;
        painter.drawText(run.box.left() + std::max(0, spare / 2), baseline, run.text);
    }
    if (style.underline)
        painter.fillRect(run.box.left(), std::min(baseline + 1, run.box.bottom()), run.box.width(), 1, run.colors.ink);
    if (style.struck)
        painter.fillRect(run.box.left(), baseline - m_ascent / 3, run.box.width(), 1, run.colors.ink);
}

void ScreenPainter::paintCursor(QPainter &painter, QPoint corner, const Emulator &emulator, bool focused,
                                const QPalette &palette) const {
    const ScreenCell cell = emulator.grid().line(emulator.cursor().line).at(emulator.cursor().column);
    const QRect box(corner, QSize(std::max(1, cell.width) * m_cellSize.width(), m_cellSize.height()));
    const CellColors colors = colorsOf({.style = {.background = cell.style.background}}, palette);
    if (!focused) {
        painter.setPen(colors.ink);
        painter.drawRect(QRectF(box).adjusted(0.5, 0.5, -0.5, -0.5));
    } else if (emulator.cursorShape() == Emulator::CursorShape::Block) {
        painter.fillRect(box, colors.ink);
        paintText(painter, {cell, cell.text(), box, {colors.ground, colors.ink}});
    } else if (emulator.cursorShape() == Emulator::CursorShape::Underline) {
        painter.fillRect(box.adjusted(0, box.height() - 2, 0, 0), colors.ink);
    } else {
        painter.fillRect(QRect(corner, QSize(2, box.height())), colors.ink);
    }
}

void ScreenPainter::paintComposition(QPainter &painter, QPoint corner, const QString &text,
                                     const QPalette &palette) const {
    const ScreenCell underlined{.style = {.underline = true}};
    const QRect box(corner, QSize(QFontMetrics(m_fonts[0]).horizontalAdvance(text), m_cellSize.height()));
    const CellColors colors = colorsOf(underlined, palette);
    painter.fillRect(box, colors.ground);
    paintText(painter, {underlined, text, box, colors});
}

} // namespace lastcall::ui
