#pragma once

#include "core/screen/size.h"
#include "ui/emulator/screen_style.h"

#include <QString>

#include <array>
#include <compare>
#include <deque>
#include <vector>

namespace lastcall::ui {

struct ScreenCell {
    /// A character and the marks that combine with it, then zeros.
    std::array<char32_t, 4> characters{U' '};
    ScreenStyle style;
    int width = 1; ///< A wide character has 2, and the cell that it covers has 0.

    QString text() const;
    bool operator==(const ScreenCell &) const = default;
};

struct ScreenLine {
    std::vector<ScreenCell> cells; ///< May be fewer than the screen has columns.
    int fill = -1;                 ///< The background of the rest.
    bool wraps = false;            ///< Its text ran on into the next line.

    int length() const { return static_cast<int>(cells.size()); }
    ScreenCell at(int column) const;
};

/// A place on the screen or in the scrollback. A line keeps its number as it scrolls.
struct ScreenPoint {
    qint64 line = 0;
    int column = 0;

    std::strong_ordering operator<=>(const ScreenPoint &) const = default;
};

/// What a terminal shows: the screen, the alternate screen, and a bounded scrollback. A `row` counts from the top of
/// the screen. Whatever would fall outside the screen is ignored.
class ScreenGrid {
public:
    static constexpr std::size_t mostScrollbackLines = 5000;
    static constexpr std::size_t mostScrollbackCells = 600'000;

    struct Place {
        int row = 0;
        int column = 0;
    };

    explicit ScreenGrid(screen::Size size);

    screen::Size size() const { return m_size; }
    bool isAlternate() const { return !m_mainRows.empty(); }
    /// The numbers of the oldest line that can be seen, of the screen's first, and of the one after its last.
    qint64 firstLine() const;
    qint64 topLine() const { return m_top; }
    qint64 endLine() const { return m_top + m_size.rows; }
    /// An empty line if there is no such number.
    const ScreenLine &line(qint64 number) const;
    /// Changes when the lines' numbers stop meaning the same text.
    int edition() const { return m_edition; }

    void put(Place place, const ScreenCell &cell);
    void addMark(Place place, char32_t mark);
    void markWrapped(int row);
    /// The ends are not included.
    void erase(Place start, Place end, int background);
    /// Moves the rows from `top` to before `bottom` up by `count`, or down if it is negative.
    void scroll(int top, int bottom, int count, int background);
    /// Moves the rest of a row to the left by `count`, or to the right if it is negative.
    void shift(Place start, int count, int background);
    void useAlternate(bool alternate);
    void clearScrollback();
    /// Wraps the main screen and the scrollback anew. `cursor` is a place on the main screen, and moves with its text.
    void resize(screen::Size size, Place &cursor);

private:
    ScreenLine *lineAt(Place place);
    void keep(ScreenLine line);

    screen::Size m_size;
    std::vector<ScreenLine> m_rows;
    std::vector<ScreenLine> m_mainRows; ///< Set aside while the alternate screen is shown.
    std::deque<ScreenLine> m_scrollback;
    std::size_t m_scrollbackCells = 0;
    qint64 m_top = 0;
    int m_edition = 0;
};

} // namespace lastcall::ui
