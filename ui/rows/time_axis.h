#pragma once

#include <QPalette>

#include <chrono>

namespace lastcall::ui {

/// The scale that the bars of a timeline share.
class TimeAxis {
public:
    /// Long enough for `longest`, and ending on a round figure. `limit` is marked if the scale reaches it.
    TimeAxis(std::chrono::milliseconds longest, std::chrono::milliseconds limit);

    bool showsLimit() const { return m_limit <= m_span; }

    qreal fraction(std::chrono::milliseconds time) const;
    /// The part of a cell that the scale covers. The rest is for the last bar's label.
    static QRectF plotArea(const QRectF &cell);

    void paintLabels(QPainter &painter, const QRectF &cell, const QPalette &palette) const;
    /// With a dashed line at the limit.
    void paintGrid(QPainter &painter, const QRectF &cell, const QPalette &palette) const;

private:
    qreal position(const QRectF &cell, std::chrono::milliseconds time) const;

    std::chrono::milliseconds m_tick{1};
    std::chrono::milliseconds m_span{};
    std::chrono::milliseconds m_limit;
};

} // namespace lastcall::ui
