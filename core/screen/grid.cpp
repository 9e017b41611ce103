#include "core/screen/grid.h"

#include "core/screen/character.h"

#include <utility>

namespace lastcall::screen {
namespace {

/// Joining marks, and tabs at the screen's edge, make a row longer without making it wider. They stop at this size.
constexpr std::size_t longestRow = std::size_t{16} * 1024;

Row blankRow(int count, std::string_view style) {
    Row row;
    row.appendBlanks(count, style);
    return row;
}

void appendPosition(std::string &out, int row, int column) {
    appendCommand(out, {.kind = Command::Kind::ToPosition, .first = row + 1, .second = column + 1});
}

/// The longest beginning of the text that fits in `room` columns.
Text fittingPart(const Text &text, int room) {
    if (text.columns <= room)
        return text;
    if (std::ssize(text.characters) == text.columns)
        return {text.characters.substr(0, static_cast<std::size_t>(room)), room, text.style};
    std::size_t size = 0;
    for (int columns = 0;;) {
        const Character next = firstCharacter(text.characters.substr(size));
        if (columns + columnsOf(next.code) > room)
            return {text.characters.substr(0, size), columns, text.style};
        columns += columnsOf(next.code);
        size += next.size;
    }
}

} // namespace

Grid::Grid(Size size, const Pen &pen, const Modes &modes, Observer *observer)
    : m_size(size), m_pen(pen), m_modes(modes), m_observer(observer), m_lines(static_cast<std::size_t>(size.rows)),
      m_bottom(size.rows - 1) {}

void Grid::apply(const Command &command) {
    const int count = command.first;
    const int column = cursorColumn();
    const bool inScrollingRows = m_cursor.row >= m_top && m_cursor.row <= m_bottom;
    switch (command.kind) {
    case Command::Kind::Text:
        write(command.text, command.first);
        break;
    case Command::Kind::Tab:
        tab();
        break;
    case Command::Kind::LineFeed:
        lineFeed();
        break;
    case Command::Kind::InsertBlanks:
        if (column < cursorLine().row.width())
            edit(cursorLine(), column, column, blankRow(count, m_pen.background()));
        break;
    case Command::Kind::DeleteCharacters:
        if (column < cursorLine().row.width())
            edit(cursorLine(), column, column + count, {});
        break;
    case Command::Kind::EraseCharacters:
        erase(m_cursor.row, column, column + count);
        break;
    case Command::Kind::InsertLines:
    case Command::Kind::DeleteLines:
        if (inScrollingRows)
            scroll(m_cursor.row, command.kind == Command::Kind::DeleteLines ? count : -count);
        break;
    case Command::Kind::ScrollUp:
    case Command::Kind::ScrollDown:
        scroll(m_top, command.kind == Command::Kind::ScrollUp ? count : -count);
        break;
    case Command::Kind::SetScrollingRows:
        setScrollingRows(command.first - 1, command.second == 0 ? m_size.rows - 1 : command.second - 1);
        break;
    case Command::Kind::EraseInLine:
        eraseInLine(command.first);
        break;
    case Command::Kind::EraseInScreen:
        eraseInScreen(command.first);
        break;
    default:
        move(command);
    }
    m_sentHome = command.kind == Command::Kind::ToPosition && m_cursor.row == 0 && m_cursor.column == 0;
}

void Grid::resize(Size size, bool reflow) {
    if (reflow)
        reflowTo(size);
    m_size = size;
    m_lines.resize(static_cast<std::size_t>(size.rows));
    for (const std::unique_ptr<Line> &kept : m_lines)
        if (kept && kept->row.width() > size.columns)
            kept->row.replace(size.columns, kept->row.width(), {});
    m_top = 0;
    m_bottom = size.rows - 1;
    m_cursor = {std::min(m_cursor.row, m_bottom), std::min(m_cursor.column, size.columns)};
}

void Grid::drawInto(std::string &out) const {
    for (std::size_t row = 0; row < m_lines.size(); ++row) {
        const Line *drawn = m_lines[row].get();
        if (drawn)
            drawn->row.drawInto(out);
        if (row + 1 == m_lines.size())
            break;
        // A viewer that wraps the line by itself knows that it is one line, when the user copies it.
        const Line *next = m_lines[row + 1].get();
        const bool wrapsByItself = drawn && drawn->wraps && drawn->row.width() == m_size.columns && next &&
                                   next->row.width() > 0 && columnsOf(firstCharacter(next->row.plain()).code) > 0 &&
                                   !next->row.plain().starts_with('\t');
        if (!wrapsByItself)
            out += "\r\n";
    }
    if (m_top != 0 || m_bottom != m_size.rows - 1)
        appendCommand(out, {.kind = Command::Kind::SetScrollingRows, .first = m_top + 1, .second = m_bottom + 1});
    appendPosition(out, std::min(m_saved.row, m_size.rows - 1), std::min(m_saved.column, m_size.columns - 1));
    appendCommand(out, {.kind = Command::Kind::SaveCursor});
    appendPosition(out, m_cursor.row, cursorColumn());
}

Line &Grid::line(int row) {
    std::unique_ptr<Line> &found = m_lines[static_cast<std::size_t>(row)];
    if (!found)
        found = std::make_unique<Line>();
    return *found;
}

void Grid::moveTo(int row, int column) {
    m_cursor = {std::clamp(row, 0, m_size.rows - 1), std::clamp(column, 0, m_size.columns - 1)};
}

void Grid::move(const Command &command) {
    const int count = command.first;
    const int row = m_cursor.row;
    const int column = cursorColumn();
    switch (command.kind) {
    case Command::Kind::Return:
        return moveTo(row, 0);
    case Command::Kind::ReverseLineFeed:
        return row == m_top ? scroll(m_top, -1) : moveTo(row - 1, column);
    case Command::Kind::BackTab:
        return moveTo(row, (((column + tabWidth - 1) / tabWidth) - count) * tabWidth);
    case Command::Kind::Up:
        return moveTo(std::max(row - count, row >= m_top ? m_top : 0), column);
    case Command::Kind::Down:
        return moveTo(std::min(row + count, row <= m_bottom ? m_bottom : m_size.rows), column);
    case Command::Kind::Right:
        return moveTo(row, column + count);
    case Command::Kind::Left:
        return moveTo(row, column - count);
    case Command::Kind::ToColumn:
        return moveTo(row, count - 1);
    case Command::Kind::ToRow:
        return moveTo(count - 1, column);
    case Command::Kind::ToPosition:
        return moveTo(command.first - 1, command.second - 1);
    case Command::Kind::SaveCursor:
        m_saved = m_cursor;
        return;
    case Command::Kind::RestoreCursor:
        return moveTo(m_saved.row, m_saved.column);
    default:
        return;
    }
}

void Grid::write(std::string_view characters, int columns) {
    for (Text rest{characters, columns, m_pen.style()};;) {
        const Text part = fittingPart(rest, m_size.columns - m_cursor.column);
        if (!part.characters.empty())
            put(part);
        rest.characters.remove_prefix(part.characters.size());
        rest.columns -= part.columns;
        if (rest.characters.empty())
            return;
        if (m_modes.get(Mode::Wrap) == 0) {
            m_cursor.column = m_size.columns;
            return;
        }
        cursorLine().wraps = true;
        lineFeed();
        m_cursor.column = 0;
        cursorLine().continues = true;
    }
}

void Grid::put(const Text &text) {
    Line &target = cursorLine();
    const int column = m_cursor.column;
    m_cursor.column += text.columns;
    if (target.row.bytes().size() > longestRow &&
        (text.columns == 0 || columnsOf(firstCharacter(text.characters).code) == 0))
        return;
    if (column >= target.row.width()) {
        if (m_observer)
            m_observer->onChange(target, true);
        target.row.appendBlanks(column - target.row.width());
        target.row.append(text);
        return;
    }
    Row middle;
    middle.append(text);
    edit(target, column, m_modes.get(Mode::Insert) == 0 ? column + text.columns : column, middle);
}

void Grid::tab() {
    const int stop = std::min(((m_cursor.column / tabWidth) + 1) * tabWidth, m_size.columns - 1);
    // At the end of a line the tab itself is kept, so that the log has it. Elsewhere it only moves the cursor.
    if (m_cursor.column == cursorLine().row.width())
        put({"\t", std::max(stop - m_cursor.column, 0), m_pen.style()});
    else
        moveTo(m_cursor.row, stop);
}

void Grid::lineFeed() {
    if (m_observer)
        m_observer->onLineEnded(cursorLine());
    if (m_cursor.row == m_bottom)
        scroll(m_top, 1);
    moveTo(m_cursor.row == m_bottom ? m_bottom : m_cursor.row + 1, m_cursor.column);
}

void Grid::scroll(int top, int count) {
    const auto first = m_lines.begin() + top;
    const auto end = m_lines.begin() + m_bottom + 1;
    const std::ptrdiff_t moved = std::min<std::ptrdiff_t>(std::abs(count), end - first);
    const auto leaving = count > 0 ? first : end - moved;
    for (auto gone = leaving; gone != leaving + moved; ++gone) {
        if (!*gone)
            continue;
        Line &reused = **gone;
        if (m_observer)
            m_observer->onLeaving(reused, count > 0 && top == 0);
        reused.row.clear();
        reused.wraps = reused.continues = false;
        reused.notes = {};
    }
    std::rotate(first, count > 0 ? first + moved : end - moved, end);
}

void Grid::setScrollingRows(int top, int bottom) {
    if (top >= std::min(bottom, m_size.rows - 1))
        return;
    m_top = top;
    m_bottom = std::min(bottom, m_size.rows - 1);
    moveTo(0, 0);
}

void Grid::edit(Line &target, int from, int to, const Row &middle) {
    if (m_observer)
        m_observer->onChange(target, false);
    target.row.replace(from, to, middle);
    if (target.row.width() > m_size.columns)
        target.row.replace(m_size.columns, target.row.width(), {});
    target.wraps &= target.row.width() >= m_size.columns - 1;
}

void Grid::erase(int row, int from, int to) {
    to = std::min(to, m_size.columns);
    const Line *existing = m_lines[static_cast<std::size_t>(row)].get();
    const int width = existing ? existing->row.width() : 0;
    // Only a full-screen program gets its background painted. On the main screen the blanks would go into the log.
    const std::string_view style = m_observer ? std::string_view() : m_pen.background();
    if (from < width || !style.empty())
        edit(line(row), from, to, blankRow(to < width || !style.empty() ? to - from : 0, style));
}

void Grid::eraseInLine(int part) {
    // After the last column has been written, the cursor is beyond it, so that character stays.
    erase(m_cursor.row, part == 0 ? m_cursor.column : 0, part == 1 ? cursorColumn() + 1 : m_size.columns);
}

void Grid::eraseInScreen(int part) {
    const bool clears = part == 2 || (part == 0 && m_sentHome);
    if (clears) {
        if (m_observer)
            m_observer->onClearing();
        std::ranges::fill(m_lines, nullptr);
    }
    eraseInLine(part);
    for (int row = 0; row < m_size.rows; ++row)
        if (part == 2 || (part == 0 ? row > m_cursor.row : row < m_cursor.row))
            erase(row, 0, m_size.columns);
}

void Grid::reflowTo(Size size) {
    int used = m_size.rows;
    while (used > m_cursor.row + 1 && line(used - 1).row.width() == 0)
        --used;
    std::vector<std::unique_ptr<Line>> result;
    Position cursor;
    for (int row = 0; row < used;) {
        Row whole;
        std::optional<int> cursorAt;
        bool ended = false;
        for (bool goesOn = true; goesOn && row < used; ++row) {
            if (row == m_cursor.row)
                cursorAt = whole.width() + m_cursor.column;
            whole.append(line(row).row, 0, m_size.columns);
            goesOn = line(row).wraps;
            ended = line(row).notes.ended;
        }
        for (int from = 0, to = -1; to < whole.width(); from = to) {
            to = whole.breakAfter(from, size.columns);
            Line &part = *result.emplace_back(std::make_unique<Line>());
            part.row.append(whole, from, to);
            part.continues = from > 0;
            part.wraps = to < whole.width();
            part.notes = {.ended = ended || part.wraps, .logged = ended || to > 0};
            if (cursorAt && *cursorAt >= from)
                cursor = {static_cast<int>(result.size()) - 1, *cursorAt - from};
        }
    }
    const int leaving = std::clamp(static_cast<int>(result.size()) - size.rows, 0, cursor.row);
    for (int row = 0; row < leaving && m_observer; ++row)
        m_observer->onLeaving(*result[static_cast<std::size_t>(row)], true);
    result.erase(result.begin(), result.begin() + leaving);
    m_lines = std::move(result);
    m_cursor = {cursor.row - leaving, cursor.column};
}

} // namespace lastcall::screen
