#pragma once

#include <QColor>
#include <QList>

namespace lastcall::ui {

/// What a program's colour codes have asked for so far.
struct TextStyle {
    /// From 0 to 255 an entry of the terminal's table, with rgbFlag a colour of its own, and -1 the default.
    int foreground = -1;
    int background = -1;
    bool bold = false;
    bool faint = false;
    bool italic = false;
    bool underline = false;

    static constexpr int rgbFlag = 1 << 24;
    bool operator==(const TextStyle &) const = default;
};

struct Span {
    QString text;
    TextStyle style;
};

/// Splits a line where its style changes, and drops every other terminal control. After a carriage return only what
/// follows is kept, as with a progress bar. `style` is carried from one line to the next.
QList<Span> parseAnsi(const QByteArray &line, TextStyle &style);

/// A colour of a TextStyle. As text on the view's own ground it is kept from being too pale or too dark to read.
QColor ansiColor(int color, bool darkGround, bool keepReadable);

} // namespace lastcall::ui
