#include "ui/emulator/screen_grid.h"

#include <algorithm>
#include <iterator>
#include <utility>

namespace lastcall::ui {
namespace {

ScreenCell blankCell(int background) {
    return {.style = {.background = background}};
}

void padLine(ScreenLine &line, int length) {
    if (line.length() < length)
        line.cells.resize(length, blankCell(line.fill));
}

/// Erases a wide character that an edit which begins or ends before this column would cut in two.
void breakLineAt(ScreenLine &line, int column) {
    if (column > 0 && column < line.length() && line.cells[column].width == 0)
        line.cells[column - 1] = line.cells[column] = blankCell(line.cells[column].style.background);
}

void cutLine(ScreenLine &line, int length) {
    breakLineAt(line, length);
    if (line.length() > length)
        line.cells.resize(length);
}

void trimLine(ScreenLine &line) {
    while (!line.wraps && !line.cells.empty() && line.cells.back() == blankCell(line.fill))
        line.cells.pop_back();
}

/// Lays lines out anew for another width, and follows a point of their text to where it ends up.
class Rewrapper {
public:
    Rewrapper(int columns, ScreenPoint point) : m_columns(columns), m_before(point), m_after(point) {}

    void add(ScreenLine line) {
        trimLine(line);
        if (m_lines.empty() || !m_lines.back().wraps)
            m_lines.emplace_back();
        for (int column = 0; column < line.length(); ++column) {
            if (m_lines.back().length() + line.cells[column].width > m_columns) {
                m_lines.back().wraps = true;
                m_lines.emplace_back();
            }
            follow(column);
            m_lines.back().cells.push_back(line.cells[column]);
        }
        follow(line.length());
        m_lines.back().fill = line.fill;
        m_lines.back().wraps = line.wraps;
        ++m_added;
    }

    std::deque<ScreenLine> &lines() { return m_lines; }
    ScreenPoint point() const { return m_after; }

private:
    void follow(int column) {
        if (m_before.line != m_added || m_before.column < column)
            return;
        const int moved = m_lines.back().length() + m_before.column - column;
        m_after = {std::ssize(m_lines) - 1, std::min(moved, m_columns - 1)};
    }

    int m_columns;
    ScreenPoint m_before;
    ScreenPoint m_after;
    std::deque<ScreenLine> m_lines;
    qint64 m_added = 0;
};

} // namespace

QString ScreenCell::text() const {
    if (width == 0)
        return {};
    return QString::fromUcs4(characters.data(), std::ranges::find(characters, U'\0') - characters.begin());
}

ScreenCell ScreenLine::at(int column) const {
    return column >= 0 && column < length() ? cells[column] : blankCell(fill);
}

ScreenGrid::ScreenGrid(screen::Size size) : m_size(size), m_rows(size.rows) {}

qint64 ScreenGrid::firstLine() const {
    return isAlternate() ? m_top : m_top - std::ssize(m_scrollback);
}

const ScreenLine &ScreenGrid::line(qint64 number) const {
    static const ScreenLine none;
    if (number < firstLine() || number >= endLine())
        return none;
    return number < m_top ? m_scrollback[number - firstLine()] : m_rows[number - m_top];
}

ScreenLine *ScreenGrid::lineAt(Place place) {
    const bool inside = place.row >= 0 && place.row < m_size.rows && place.column >= 0 && place.column < m_size.columns;
    return inside ? &m_rows[place.row] : nullptr;
}

void ScreenGrid::put(Place place, const ScreenCell &cell) {
    ScreenLine *target = lineAt(place);
    const int end = place.column + cell.width;
    if (!target || end > m_size.columns)
        return;
    padLine(*target, end);
    breakLineAt(*target, place.column);
    breakLineAt(*target, end);
    target->cells[place.column] = cell;
    if (cell.width == 2)
        target->cells[end - 1] = {.style = cell.style, .width = 0};
}

void ScreenGrid::addMark(Place place, char32_t mark) {
    ScreenLine *target = lineAt(place);
    if (!target || place.column >= target->length())
        return;
    std::array<char32_t, 4> &characters = target->cells[place.column].characters;
    if (const auto unused = std::ranges::find(characters, U'\0'); unused != characters.end())
        *unused = mark;
}

void ScreenGrid::markWrapped(int row) {
    if (ScreenLine *target = lineAt({row, 0}))
        target->wraps = true;
}

void ScreenGrid::erase(Place start, Place end, int background) {
    for (Place place = start; place.row < end.row && place.column < end.column && lineAt(place); ++place.row) {
        ScreenLine &target = m_rows[place.row];
        if (end.column >= m_size.columns) {
            cutLine(target, place.column);
            padLine(target, place.column);
            target.fill = background;
            target.wraps = false;
        } else {
            padLine(target, end.column);
            breakLineAt(target, place.column);
            breakLineAt(target, end.column);
            std::fill(target.cells.begin() + place.column, target.cells.begin() + end.column, blankCell(background));
        }
    }
}

void ScreenGrid::scroll(int top, int bottom, int count, int background) {
    if (top < 0 || top >= bottom || bottom > m_size.rows)
        return;
    const int distance = std::min(std::abs(count), bottom - top);
    for (int row = 0; row < distance && count > 0 && top == 0 && !isAlternate(); ++row)
        keep(m_rows[row]);
    const auto rows = m_rows.begin();
    std::rotate(rows + top, rows + (count > 0 ? top + distance : bottom - distance), rows + bottom);
    const int opened = count > 0 ? bottom - distance : top;
    erase({opened, 0}, {opened + distance, m_size.columns}, background);
}

void ScreenGrid::shift(Place start, int count, int background) {
    ScreenLine *target = lineAt(start);
    if (!target)
        return;
    const int distance = std::min(std::abs(count), m_size.columns - start.column);
    padLine(*target, m_size.columns);
    breakLineAt(*target, start.column);
    std::vector<ScreenCell> &cells = target->cells;
    if (count > 0) {
        breakLineAt(*target, start.column + distance);
        cells.erase(cells.begin() + start.column, cells.begin() + start.column + distance);
        target->fill = background;
    } else {
        cutLine(*target, m_size.columns - distance);
        cells.insert(cells.begin() + start.column, distance, blankCell(background));
    }
}

void ScreenGrid::useAlternate(bool alternate) {
    if (alternate == isAlternate())
        return;
    if (alternate)
        m_mainRows = std::exchange(m_rows, std::vector<ScreenLine>(m_size.rows));
    else
        m_rows = std::exchange(m_mainRows, {});
    ++m_edition;
}

void ScreenGrid::clearScrollback() {
    m_scrollback.clear();
    m_scrollbackCells = 0;
}

void ScreenGrid::keep(ScreenLine line) {
    trimLine(line);
    line.cells.shrink_to_fit();
    m_scrollbackCells += line.cells.size();
    m_scrollback.push_back(std::move(line));
    ++m_top;
    while (m_scrollback.size() > mostScrollbackLines || m_scrollbackCells > mostScrollbackCells) {
        m_scrollbackCells -= m_scrollback.front().cells.size();
        m_scrollback.pop_front();
    }
}

void ScreenGrid::resize(screen::Size size, Place &cursor) {
    std::vector<ScreenLine> &rows = isAlternate() ? m_mainRows : m_rows;
    const int cursorRow = std::clamp(cursor.row, 0, m_size.rows - 1);
    while (std::ssize(rows) > cursorRow + 1 && rows.back().cells.empty())
        rows.pop_back();
    Rewrapper earlier(size.columns, {});
    for (ScreenLine &old : m_scrollback)
        earlier.add(std::move(old));
    clearScrollback();
    for (ScreenLine &rewrapped : earlier.lines())
        keep(std::move(rewrapped));

    // As in the keeper's screen, no line comes back from the scrollback, so both have the cursor in the same row.
    Rewrapper rewrapper(size.columns, {cursorRow, cursor.column});
    for (ScreenLine &old : rows)
        rewrapper.add(std::move(old));
    std::deque<ScreenLine> &lines = rewrapper.lines();
    const ScreenPoint moved = rewrapper.point();
    const qint64 top = std::clamp<qint64>(std::ssize(lines) - size.rows, 0, moved.line);
    cursor = {static_cast<int>(moved.line - top), moved.column};
    for (qint64 at = 0; at < top; ++at)
        keep(std::move(lines[at]));
    rows.assign(std::make_move_iterator(lines.begin() + top), std::make_move_iterator(lines.end()));
    rows.resize(size.rows);

    m_rows.resize(size.rows);
    for (ScreenLine &shown : m_rows)
        cutLine(shown, size.columns);
    m_size = size;
    ++m_edition;
}

} // namespace lastcall::ui
