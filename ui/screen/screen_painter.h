#pragma once

#include "ui/emulator/emulator.h"
#include "ui/emulator/screen_text.h"

#include <QFont>
#include <QPalette>

class QPainter;

namespace lastcall::ui {

struct CellColors {
    QColor ink;
    QColor ground;
};

/// The colours of a cell on this palette. Programs assume a background of their own, so letters that would be hard to
/// read are made lighter or darker.
CellColors colorsOf(const ScreenCell &cell, const QPalette &palette);

/// Draws the lines of a terminal in a font, on a grid of whole pixels.
class ScreenPainter {
public:
    explicit ScreenPainter(const QFont &font);

    QSize cellSize() const { return m_cellSize; }

    /// What the view adds to the text.
    struct Highlights {
        ScreenRange selection;
        ScreenRange link;
    };

    void paintLine(QPainter &painter, QPoint corner, const ScreenGrid &grid, qint64 number,
                   const Highlights &highlights, const QPalette &palette) const;
    /// Without the focus, the cursor is an outline.
    void paintCursor(QPainter &painter, QPoint corner, const Emulator &emulator, bool focused,
                     const QPalette &palette) const;
    /// The text that an input method is still composing.
    void paintComposition(QPainter &painter, QPoint corner, const QString &text, const QPalette &palette) const;

private:
    /// Neighbouring cells that are drawn in one go.
    struct Run {
        ScreenCell first;
        QString text;
        QRect box;
        CellColors colors;
    };

    void paintText(QPainter &painter, const Run &run) const;

    std::array<QFont, 4> m_fonts; ///< Plain, bold, italic, and both.
    QSize m_cellSize;
    int m_ascent;
};

} // namespace lastcall::ui
