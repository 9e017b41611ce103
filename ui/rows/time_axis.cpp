#include "ui/rows/time_axis.h"

#include "ui/model/wording.h"
#include "ui/style/colors.h"

#include <QPainter>

namespace lastcall::ui {

using std::chrono::milliseconds;

TimeAxis::TimeAxis(milliseconds longest, milliseconds limit) : m_limit(limit) {
    constexpr int mostTicks = 6;
    longest = std::clamp<milliseconds>(longest, milliseconds(1), std::chrono::days(365));
    for (int turn = 0; m_tick * mostTicks < longest; ++turn)
        m_tick = turn % 3 == 1 ? m_tick * 5 / 2 : m_tick * 2;
    m_span = m_tick * ((longest + m_tick - milliseconds(1)) / m_tick);
}

qreal TimeAxis::fraction(milliseconds time) const {
    return std::clamp(static_cast<qreal>(time.count()) / static_cast<qreal>(m_span.count()), 0.0, 1.0);
}

QRectF TimeAxis::plotArea(const QRectF &cell) {
    return cell.adjusted(12, 0, -58, 0);
}

qreal TimeAxis::position(const QRectF &cell, milliseconds time) const {
    return std::floor(plotArea(cell).left() + plotArea(cell).width() * fraction(time)) + 0.5;
}

void TimeAxis::paintLabels(QPainter &painter, const QRectF &cell, const QPalette &palette) const {
    qreal free = cell.left();
    for (milliseconds time{}; time <= m_span; time += m_tick) {
        const QString label = time == milliseconds::zero() ? QLocale().toString(0) : Wording::duration(time);
        QRectF box(0, cell.top(), painter.fontMetrics().horizontalAdvance(label) + 8, cell.height());
        box.moveLeft(position(cell, time) - box.width() / 2);
        if (box.left() < free)
            continue;
        painter.setPen(toneColor(time == m_limit ? Tone::Busy : Tone::Muted, palette));
        painter.drawText(box, Qt::AlignCenter, label);
        free = box.right();
    }
}

void TimeAxis::paintGrid(QPainter &painter, const QRectF &cell, const QPalette &palette) const {
    const auto line = [&](milliseconds time) {
        painter.drawLine(QLineF(position(cell, time), cell.top(), position(cell, time), cell.bottom()));
    };
    painter.setPen(QPen(lineColor(palette), 1, Qt::SolidLine, Qt::FlatCap));
    for (milliseconds time{}; time <= m_span; time += m_tick)
        line(time);
    painter.setPen(QPen(toneColor(Tone::Busy, palette), 1, Qt::DashLine, Qt::FlatCap));
    if (showsLimit())
        line(m_limit);
}

} // namespace lastcall::ui
