#include "ui/rows/time_axis.h"

#include "ui/model/wording.h"
#include "ui/style/colors.h"

#include <QPainter>

#include <algorithm>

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
    QList<QRectF> taken;
    const auto write = [&](milliseconds time, Tone tone) {
        const QString label = time == milliseconds::zero() ? QLocale().toString(0) : Wording::duration(time);
        QRectF box(0, cell.top(), painter.fontMetrics().horizontalAdvance(label) + 8, cell.height());
        box.moveLeft(position(cell, time) - box.width() / 2);
        if (std::ranges::any_of(taken, [&box](const QRectF &other) { return other.intersects(box); }))
            return;
        painter.setPen(toneColor(tone, palette));
        painter.drawText(box, Qt::AlignCenter, label);
        taken.append(box);
    };
    if (showsLimit())
        write(m_limit, Tone::Busy);
    for (milliseconds time{}; time <= m_span; time += m_tick)
        write(time, Tone::Muted);
}

void TimeAxis::paintGrid(QPainter &painter, const QRectF &cell, const QPalette &palette) const {
    const auto line = [&](milliseconds time) {
        painter.drawLine(QLineF(position(cell, time), cell.top(), position(cell, time), cell.bottom()));
    };
    painter.setPen(QPen(lineColor(palette), 1, Qt::SolidLine, Qt::FlatCap));
    for (milliseconds time{}; time <= m_span; time += m_tick)
        if (time != m_limit)
            line(time);
    // Each row draws its own stretch, so the dashes are sized to go into a row evenly.
    const qreal period = cell.height() / 6;
    QPen dashed(toneColor(Tone::Busy, palette), 1, Qt::DashLine, Qt::FlatCap);
    dashed.setDashPattern({period * 0.6, period * 0.4});
    painter.setPen(dashed);
    if (showsLimit())
        line(m_limit);
}

} // namespace lastcall::ui
