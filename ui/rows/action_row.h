#pragma once

#include "ui/rows/row_model.h"

#include <QFont>

namespace lastcall::ui {

/// Lays out and draws a row that has buttons, all but its figures. The first two lines hold the first cell and the
/// buttons; a long note and the excerpt go on below, so they move nothing in their own row.
class ActionRow {
public:
    static constexpr int buttonSide = 28;

    struct State {
        std::optional<int> hovered; ///< Each is one of Row::controls().
        std::optional<int> pressed;
        std::optional<int> focused;
    };

    /// The height of `box` does not matter. `row` must outlive this.
    ActionRow(const Row &row, const QRect &box, const QFont &font, Qt::LayoutDirection direction);

    /// The height of two lines, as in any other row.
    static int headHeight(const QFont &font);
    /// The width of a column that has room for so many buttons.
    static int widthOfButtons(int count) { return count * buttonSide + 14; }

    int height() const;
    /// Empty if the row has no such control.
    QRect controlBox(int control) const;
    /// `titleWidth` is how much of the first line the figures leave.
    void paint(QPainter &painter, int titleWidth, const State &state, const QPalette &palette) const;

private:
    // The boxes go from left to right, and shown() mirrors them where text runs the other way.
    QRect shown(const QRect &box) const;
    QRect secondLine() const;
    QRect noteBox() const;
    QRect linkBox() const;
    QRect excerptBox() const;
    bool wraps() const { return m_cell.wraps && m_cell.link.isEmpty(); }

    void write(QPainter &painter, const QRect &box, const QString &text, const QFont &font, const QColor &ink) const;
    void paintTitle(QPainter &painter, int width, const QPalette &palette) const;
    void paintNote(QPainter &painter, const QPalette &palette) const;
    void paintExcerpt(QPainter &painter, const QPalette &palette) const;
    void paintControl(QPainter &painter, int control, const State &state, const QPalette &palette) const;

    const Row &m_row;
    const Cell &m_cell;
    QRect m_head;
    QFont m_font;
    Qt::LayoutDirection m_direction;
};

} // namespace lastcall::ui
