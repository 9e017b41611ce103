#include "ui/rows/cell_painter.h"

#include "ui/style/labels.h"

#include <QPainter>
#include <QStyle>

namespace lastcall::ui {
namespace {

QRectF stretchOf(const QRectF &box, const Bar &bar, qreal least) {
    return {box.left() + box.width() * bar.from, box.top(), std::max(least, box.width() * (bar.to - bar.from)),
            box.height()};
}

} // namespace

CellPainter::CellPainter(QPainter &painter, const QRect &box, const QFont &font, const QPalette &palette)
    : m_painter(painter), m_box(box), m_font(font), m_palette(palette) {
    painter.setRenderHint(QPainter::Antialiasing);
}

QFont CellPainter::noteFont(const QFont &font) {
    return scaledFont(font, 0.92);
}

void CellPainter::write(const QRect &box, const QString &text, const QFont &font, Tone tone, Qt::Alignment alignment) {
    m_painter.setFont(font);
    m_painter.setPen(toneColor(tone, m_palette));
    m_painter.drawText(QStyle::visualRect(m_painter.layoutDirection(), m_box, box),
                       static_cast<int>(alignment | Qt::AlignVCenter) | Qt::TextSingleLine,
                       QFontMetrics(font).elidedText(text.left(500).simplified(), Qt::ElideRight, box.width()));
}

void CellPainter::paintHeading(const Cell &cell) {
    const QFont bold = scaledFont(m_font, 0.92, true);
    const QRect box = m_box.adjusted(padding, 6, -padding, 0);
    write(box, cell.text, bold, Tone::Normal, Qt::AlignLeading);
    write(box.adjusted(QFontMetrics(bold).horizontalAdvance(cell.text) + 10, 0, 0, 0), cell.note, noteFont(m_font),
          Tone::Muted, Qt::AlignLeading);
}

void CellPainter::paintLines(const Cell &cell, Qt::Alignment alignment) {
    const bool keepsToUpperLine = alignment.testFlag(Qt::AlignTop);
    alignment &= Qt::AlignHorizontal_Mask;
    QRect box = m_box.adjusted(alignment == Qt::AlignTrailing ? 0 : padding, 0, -padding / 2, 0);
    if (cell.mark.glyph != Glyph::None) {
        const QRect place(box.left(), box.top(), 16, box.height());
        paintGlyph(m_painter, QStyle::visualRect(m_painter.layoutDirection(), m_box, place), cell.mark.glyph,
                   toneColor(cell.mark.tone, m_palette));
        box.setLeft(place.right() + 9);
    }
    const QFont font = scaledFont(m_font, 1, cell.strong);
    if (cell.note.isEmpty() && !cell.bar && !keepsToUpperLine) {
        write(box, cell.text, font, cell.tone, alignment);
        return;
    }
    const int line = QFontMetrics(m_font).height() + 1;
    const QRect upper(box.left(), box.center().y() + 1 - line, box.width(), line);
    const QRect lower = upper.translated(0, line);
    write(upper, cell.text, font, cell.tone, alignment);
    if (cell.bar)
        paintGauge(m_painter, QRectF(lower.left(), lower.center().y() - 2, lower.width() - padding, 5), *cell.bar,
                   m_palette);
    else
        write(lower, cell.note, noteFont(m_font), cell.noteTone, alignment);
}

void CellPainter::paintParagraph(const Cell &cell) {
    const QRect whole =
        std::exchange(m_box, QRect(m_box.topLeft(), QSize(m_box.width(), QFontMetrics(m_font).height() + 14)));
    paintLines({.text = cell.text, .tone = cell.tone, .mark = cell.mark}, Qt::AlignLeading);
    m_painter.setFont(noteFont(m_font));
    m_painter.setPen(toneColor(cell.noteTone, m_palette));
    const QRect below = whole.adjusted(padding + 24, m_box.height() - 6, -padding / 2, -4);
    m_painter.drawText(QStyle::visualRect(m_painter.layoutDirection(), whole, below), Qt::TextWordWrap,
                       m_painter.fontMetrics().elidedText(cell.note, Qt::ElideRight, below.width() * 7 / 4));
}

void CellPainter::paintOnAxis(const Cell &cell, const TimeAxis &axis) {
    if (!cell.bar) {
        axis.paintGrid(m_painter, m_box, m_palette);
        return;
    }
    QRectF track = TimeAxis::plotArea(m_box);
    track.setTop(track.center().y() - 7);
    track.setHeight(14);
    const QRectF bar = stretchOf(track, *cell.bar, 3);
    // No line runs through the figure beside the bar.
    const QRectF figure(bar.right() + 4, bar.top(), QFontMetrics(noteFont(m_font)).horizontalAdvance(cell.text) + 4,
                        bar.height());
    m_painter.save();
    m_painter.setClipRegion(QRegion(m_box) - figure.toAlignedRect(), Qt::IntersectClip);
    axis.paintGrid(m_painter, m_box, m_palette);
    m_painter.restore();
    const QColor color = toneColor(cell.bar->tone, m_palette);
    m_painter.setPen(color);
    m_painter.setBrush(cell.bar->faint ? blend(m_palette.color(QPalette::Base), color, 0.2F) : color);
    m_painter.drawRoundedRect(bar, 3, 3);
    m_painter.setFont(noteFont(m_font));
    m_painter.setPen(toneColor(cell.tone, m_palette));
    m_painter.drawText(QRectF(bar.right() + 6, m_box.top(), m_box.right() - bar.right(), m_box.height()),
                       Qt::AlignVCenter | Qt::AlignLeft | Qt::AlignAbsolute, cell.text);
}

void CellPainter::paintGauge(QPainter &painter, const QRectF &box, const Bar &bar, const QPalette &palette) {
    const qreal radius = box.height() / 2;
    painter.setRenderHint(QPainter::Antialiasing);
    painter.setPen(Qt::NoPen);
    painter.setBrush(toneWash(Tone::Normal, palette));
    painter.drawRoundedRect(box, radius, radius);
    painter.setBrush(toneColor(bar.tone, palette));
    painter.drawRoundedRect(stretchOf(box, bar, box.height()), radius, radius);
}

} // namespace lastcall::ui
