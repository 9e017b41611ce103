#pragma once

#include "core/screen/command.h"
#include "core/screen/modes.h"
#include "core/screen/pen.h"
#include "core/screen/row.h"
#include "core/screen/size.h"

#include <memory>
#include <vector>

namespace lastcall::screen {

/// A row in its place on the screen.
struct Line {
    Row row;
    bool wraps = false;     ///< Its text goes on in the next line.
    bool continues = false; ///< Its text began in the line before.

    /// What the Transcript notes about a line.
    struct Notes {
        bool ended = false;   ///< The cursor has left it by a line feed, or by wrapping.
        bool changed = false; ///< Since it was last logged.
        bool redrawn = false; ///< It has been changed other than by adding to its end.
        bool logged = false;
        std::size_t loggedHash = 0; ///< While it is `changed`: of its bytes as they were before.
    } notes;
};

/// The lines of one screen and its cursor. Rows and columns count from 0.
class Grid {
public:
    class Observer {
    public:
        virtual ~Observer() = default;
        /// Comes before the change.
        virtual void onChange(Line &line, bool addsToEnd) = 0;
        virtual void onLineEnded(Line &line) = 0;
        /// The line is about to leave the screen, at its top or elsewhere.
        virtual void onLeaving(Line &line, bool atTop) = 0;
        /// All lines are about to be emptied.
        virtual void onClearing() = 0;
    };

    /// `pen` and `modes` are read whenever text is written. `observer` may be null.
    Grid(Size size, const Pen &pen, const Modes &modes, Observer *observer);

    /// Ignores commands that are not about lines or the cursor.
    void apply(const Command &command);
    /// With `reflow`, text is wrapped anew, and lines for which there is no room leave at the top. Without, it is cut.
    void resize(Size size, bool reflow);
    /// Appends what draws the lines on an empty screen, and sets its scrolling rows and its cursor.
    void drawInto(std::string &out) const;

    int cursorRow() const { return m_cursor.row; }
    int cursorColumn() const { return std::min(m_cursor.column, m_size.columns - 1); }
    bool allRowsScroll() const { return m_top == 0 && m_bottom == m_size.rows - 1; }
    Line &cursorLine() { return line(m_cursor.row); }
    /// One for each row. That of a row which has never been used is null.
    const std::vector<std::unique_ptr<Line>> &lines() const { return m_lines; }

private:
    struct Position {
        int row = 0;
        int column = 0; ///< Equal to the screen's width after its last column has been written.
    };

    Line &line(int row);
    void moveTo(int row, int column);
    void move(const Command &command);
    void write(std::string_view characters, int columns);
    void put(const Text &text);
    void tab();
    void lineFeed();
    /// Moves the lines from `top` down to the last scrolling row: up for a positive count, and else down.
    void scroll(int top, int count);
    void setScrollingRows(int top, int bottom);
    void edit(Line &target, int from, int to, const Row &middle);
    void erase(int row, int from, int to);
    void eraseInLine(int part);
    void eraseInScreen(int part);
    void reflowTo(Size size);

    Size m_size;
    const Pen &m_pen;
    const Modes &m_modes;
    Observer *m_observer;
    std::vector<std::unique_ptr<Line>> m_lines;
    Position m_cursor;
    Position m_saved;
    int m_top = 0; ///< The first and last of the rows that scroll.
    int m_bottom;
    bool m_sentHome = false; ///< The latest command put the cursor in the first corner.
};

} // namespace lastcall::screen
