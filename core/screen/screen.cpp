#include "core/screen/screen.h"

namespace lastcall::screen {
namespace {

/// A new viewer gets at least this many bytes of the lines that have scrolled off, and at most twice as many.
constexpr std::size_t earlierBytes = std::size_t{16} * 1024;

} // namespace

Screen::Screen(Size size) : m_size(size.bounded()), m_main(m_size, m_pen, m_modes, this) {}

void Screen::feed(std::string_view bytes, TimePoint now) {
    m_parser.feed(bytes);
    m_transcript.noteOutput(now);
}

void Screen::finish() {
    m_parser.finish();
    m_transcript.flush(m_main);
    m_transcript.endOpenLine();
    if (!m_alternate)
        return;
    for (const std::unique_ptr<Line> &line : m_alternate->lines()) {
        if (line && line->row.plain().find_first_not_of(' ') != std::string::npos) {
            line->row.drawInto(m_results.logged);
            m_results.logged += '\n';
        }
    }
}

void Screen::resize(Size size) {
    if (size.bounded() == m_size)
        return;
    m_size = size.bounded();
    m_transcript.acrossReflow(m_main, [this] { m_main.resize(m_size, true); });
    if (m_alternate)
        m_alternate->resize(m_size, false);
}

std::string Screen::picture() const {
    std::string out = m_earlier;
    if (!out.empty() && !out.ends_with('\n'))
        out += "\r\n";
    m_main.drawInto(out);
    if (m_alternate) {
        appendCommand(out, {.kind = Command::Kind::AlternateScreen, .first = 1});
        appendCommand(out, {.kind = Command::Kind::SetScrollingRows, .first = 1});
        m_alternate->drawInto(out);
    }
    appendStyleChange(out, {}, m_pen.style());
    m_modes.appendChanges(out, Modes());
    return out;
}

std::string Screen::croppedPicture(Size room, std::string_view notice) const {
    const int rows = room.rows - 1;
    const int top = std::max(grid().cursorRow() + 1 - rows, 0);
    std::string out = "\x1b[0m";
    const auto beginRow = [&out](int row) {
        appendCommand(out, {.kind = Command::Kind::ToPosition, .first = row + 1, .second = 1});
        appendCommand(out, {.kind = Command::Kind::EraseInLine});
    };
    for (int row = 0; row < rows; ++row) {
        beginRow(row);
        const int source = top + row;
        if (const Line *line =
                source < m_size.rows ? grid().lines()[static_cast<std::size_t>(source)].get() : nullptr) {
            Row part;
            part.append(line->row, 0, room.columns);
            part.drawInto(out);
        }
    }
    beginRow(rows);
    out.append("\x1b[7m").append(notice.substr(0, static_cast<std::size_t>(room.columns - 1))).append("\x1b[0m");
    appendCommand(out, {.kind = Command::Kind::ToPosition,
                        .first = grid().cursorRow() - top + 1,
                        .second = std::min(grid().cursorColumn() + 1, room.columns)});
    return out;
}

std::optional<int> Screen::firstRowWithRoom(int columns) const {
    const auto &lines = grid().lines();
    const auto found = std::ranges::find_if(lines, [&](const std::unique_ptr<Line> &line) {
        return !line || line->row.width() + columns <= m_size.columns;
    });
    return found == lines.end() ? std::nullopt : std::optional(static_cast<int>(found - lines.begin()));
}

std::optional<std::string> Screen::wayBelowText() const {
    if (m_alternate || !m_main.allRowsScroll())
        return std::nullopt;
    const auto &lines = m_main.lines();
    const auto lastUsed = std::find_if(lines.rbegin(), lines.rend(),
                                       [](const std::unique_ptr<Line> &line) { return line && line->row.width() > 0; });
    const auto rowsToGo = std::max<std::ptrdiff_t>(lines.rend() - lastUsed - m_main.cursorRow(), 0);
    return '\r' + std::string(static_cast<std::size_t>(rowsToGo), '\n');
}

std::string Screen::cursorText() {
    return grid().cursorLine().row.plain();
}

std::string Screen::unwrappedCursorText() {
    const auto cursor = grid().lines().begin() + grid().cursorRow();
    auto line = cursor;
    while (line != grid().lines().begin() && line[-1] && line[-1]->wraps)
        --line;
    std::string text;
    for (; line != cursor; ++line)
        text += (*line)->row.plain();
    return text + cursorText();
}

void Screen::onCommand(const Command &command) {
    switch (command.kind) {
    case Command::Kind::Style: {
        Pen pen = m_pen;
        pen.change(command.text);
        return setPen(std::move(pen));
    }
    case Command::Kind::SetMode: {
        Modes modes = m_modes;
        modes.set(static_cast<Mode>(command.first), command.second);
        return setModes(modes);
    }
    case Command::Kind::SaveCursor:
        m_savedPen = m_pen;
        return draw(command);
    case Command::Kind::RestoreCursor:
        draw(command);
        m_pen = m_savedPen;
        m_results.shown += "\x1b[0m"; // A viewer that came late has saved another pen.
        return appendStyleChange(m_results.shown, {}, m_pen.style());
    case Command::Kind::AlternateScreen:
        return switchScreen(command.first == 1);
    case Command::Kind::ResetModes:
        return resetModes();
    case Command::Kind::ResetAll:
        switchScreen(false);
        resetModes();
        draw({.kind = Command::Kind::ToPosition, .first = 1, .second = 1});
        return draw({.kind = Command::Kind::EraseInScreen, .first = 2});
    case Command::Kind::AskStatus:
    case Command::Kind::AskPosition:
    case Command::Kind::AskFeatures:
    case Command::Kind::AskVersion:
    case Command::Kind::AskSize:
        return answer(command.kind);
    default:
        return draw(command);
    }
}

void Screen::onLeaving(Line &line, bool atTop) {
    m_transcript.noteLeaving(line, m_main);
    if (!atTop)
        return;
    if (m_earlier.size() + line.row.bytes().size() > 2 * earlierBytes) {
        const std::size_t end = m_earlier.find('\n', m_earlier.size() - std::min(m_earlier.size(), earlierBytes));
        m_earlier.erase(0, end == std::string::npos ? end : end + 1);
    }
    line.row.drawInto(m_earlier);
    if (!line.wraps)
        m_earlier += "\r\n";
}

void Screen::draw(const Command &command) {
    m_drawsFromCorner |= command.kind == Command::Kind::ToPosition && command.first == 1 && command.second == 1 &&
                         !m_alternate && m_modes.get(Mode::CursorVisible) == 0;
    grid().apply(command);
    appendCommand(m_results.shown, command);
}

void Screen::setPen(Pen pen) {
    appendStyleChange(m_results.shown, m_pen.style(), pen.style());
    m_pen = std::move(pen);
}

void Screen::setModes(const Modes &modes) {
    modes.appendChanges(m_results.shown, m_modes);
    m_modes = modes;
    m_drawsFromCorner &= modes.get(Mode::CursorVisible) == 0;
}

/// Terminals differ in what the switch does to the pen, the cursor and the scrolling rows, so all three are set.
void Screen::switchScreen(bool alternate) {
    if (alternate == (m_alternate != nullptr))
        return;
    const Command back{
        .kind = Command::Kind::ToPosition, .first = m_main.cursorRow() + 1, .second = m_main.cursorColumn() + 1};
    const Pen pen = m_pen;
    setPen({});
    m_alternate = alternate ? std::make_unique<Grid>(m_size, m_pen, m_modes, nullptr) : nullptr;
    appendCommand(m_results.shown, {.kind = Command::Kind::AlternateScreen, .first = alternate ? 1 : 0});
    draw({.kind = Command::Kind::SetScrollingRows, .first = 1});
    draw(back);
    if (alternate)
        setPen(pen);
}

void Screen::resetModes() {
    const Command back{
        .kind = Command::Kind::ToPosition, .first = grid().cursorRow() + 1, .second = grid().cursorColumn() + 1};
    setPen({});
    setModes({});
    draw({.kind = Command::Kind::SetScrollingRows, .first = 1});
    draw(back);
}

void Screen::answer(Command::Kind question) {
    const auto pair = [](int first, int second) { return std::to_string(first) + ';' + std::to_string(second); };
    std::string &out = m_results.answers.append("\x1b[");
    if (question == Command::Kind::AskPosition)
        out.append(pair(grid().cursorRow() + 1, grid().cursorColumn() + 1)) += 'R';
    else if (question == Command::Kind::AskSize)
        out.append("8;").append(pair(m_size.rows, m_size.columns)) += 't';
    else if (question == Command::Kind::AskFeatures)
        out += "?62;22c"; // A VT220 with colours.
    else
        out += question == Command::Kind::AskVersion ? ">1;10;0c" : "0n";
}

} // namespace lastcall::screen
