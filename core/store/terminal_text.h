#pragma once

#include <QByteArray>
#include <QList>
#include <QString>

/// A line of a program's output as a reader should see it. Whatever would move the cursor or change a terminal's state
/// is left out, and tabs stay. Of a line that is started again, as progress bars do, the last version is left.
namespace lastcall::store {

enum class Colours { Drop, Keep };

QByteArray withoutControls(QByteArrayView line, Colours colours);

/// What a program's colour codes have asked for so far.
struct TextStyle {
    /// -1 for the default colour, 0 to 255 for an entry of the terminal's table, or rgbFlag plus 0xRRGGBB.
    int foreground = -1;
    int background = -1;
    bool bold = false;
    bool faint = false;
    bool italic = false;
    bool underline = false;

    static constexpr int rgbFlag = 1 << 24;
    bool operator==(const TextStyle &) const = default;
};

/// The escape sequence that leads from the default style to this one.
QByteArray styleSequence(const TextStyle &style);

struct Span {
    QString text;
    TextStyle style;
};

/// Splits the line where its style changes. `style` is carried from one line to the next.
QList<Span> styledSpans(QByteArrayView line, TextStyle &style);

} // namespace lastcall::store
