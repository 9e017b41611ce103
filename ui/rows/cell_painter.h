#pragma once

#include "ui/rows/row_model.h"
#include "ui/rows/time_axis.h"

#include <QFont>

namespace lastcall::ui {

/// Draws the contents of one cell of a table.
class CellPainter {
public:
    static constexpr int padding = 10;

    CellPainter(QPainter &painter, const QRect &box, const QFont &font, const QPalette &palette);

    void paintHeading(const Cell &cell);
    void paintLines(const Cell &cell, Qt::Alignment alignment);
    /// Like paintLines(), but the note may wrap onto a second line.
    void paintParagraph(const Cell &cell);
    void paintOnAxis(const Cell &cell, const TimeAxis &axis);

    /// A progress bar: `bar` on a track that fills `box`.
    static void paintGauge(QPainter &painter, const QRectF &box, const Bar &bar, const QPalette &palette);
    static QFont noteFont(const QFont &font);

private:
    void write(const QRect &box, const QString &text, const QFont &font, Tone tone, Qt::Alignment alignment);

    QPainter &m_painter;
    QRect m_box;
    QFont m_font;
    QPalette m_palette;
};

} // namespace lastcall::ui
