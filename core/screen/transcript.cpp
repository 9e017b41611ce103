#include "core/screen/transcript.h"

#include <utility>

namespace lastcall::screen {
namespace {

/// The silence after which an open line is logged.
constexpr std::chrono::milliseconds promptSilence{50};
constexpr std::chrono::milliseconds longestWait = std::chrono::minutes(1);
constexpr std::size_t mostEmptyLinesHeld = 1000;

std::size_t hashOf(const Row &row) {
    return row.bytes().empty() ? 0 : std::hash<std::string>()(row.bytes());
}

bool isBlank(const Row &row) {
    return row.plain().find_first_not_of(" \t") == std::string::npos;
}

} // namespace

void Transcript::noteChange(Line &line, bool addsToEnd) {
    Line::Notes &notes = line.notes;
    if (!std::exchange(notes.changed, true)) {
        ++m_changedLines;
        notes.loggedHash = hashOf(line.row);
    }
    notes.redrawn |= !addsToEnd || notes.ended;
    m_redrawing |= notes.redrawn;
    m_holding |= notes.ended;
    // A program that goes back up has printed its empty lines only to make room, as a line editor does for a menu.
    if (notes.ended)
        m_emptyLines = 0;
}

void Transcript::noteLineEnded(Line &line, const Grid &grid) {
    if (line.notes.ended)
        return;
    m_silence = m_longestWait = firstWait;
    noteChange(line, true);
    line.notes.ended = true;
    if (!m_holding)
        logDownTo(&line, grid);
}

void Transcript::noteLeaving(Line &line, const Grid &grid) {
    if (line.notes.changed)
        logDownTo(&line, grid);
    if (m_open == &line)
        endOpenLine();
}

void Transcript::noteClearing(const Grid &grid) {
    logDownTo(nullptr, grid);
    endOpenLine();
    m_emptyLines = 0;
    m_silence = m_longestWait = firstWait;
}

void Transcript::noteOutput(TimePoint now) {
    if (m_changedLines == 0 && m_emptyLines == 0) {
        m_waitingSince = m_due = std::nullopt;
        return;
    }
    m_waitingSince = m_waitingSince.value_or(now);
    m_due = m_redrawing ? std::min(now + m_silence, *m_waitingSince + m_longestWait)
                        : std::min(now + promptSilence, *m_waitingSince + firstWait);
}

void Transcript::update(const Grid &grid, TimePoint now) {
    if (!m_due || now < *m_due)
        return;
    if (m_redrawing) {
        std::chrono::milliseconds &ranOut = *m_due == *m_waitingSince + m_longestWait ? m_longestWait : m_silence;
        ranOut = std::min(2 * ranOut, longestWait);
    }
    flush(grid);
}

void Transcript::flush(const Grid &grid) {
    logDownTo(nullptr, grid);
    m_out.append(std::exchange(m_emptyLines, 0), '\n');
    m_waitingSince = m_due = std::nullopt;
}

void Transcript::endOpenLine() {
    if (m_open || m_afterWrap)
        m_out += m_open && m_openIsStyled ? "\x1b[0m\n" : "\n";
    m_open = nullptr;
    m_afterWrap = false;
}

void Transcript::logDownTo(Line *last, const Grid &grid) {
    if (last && m_changedLines == 1) {
        log(*last);
    } else {
        int row = 0;
        for (const std::unique_ptr<Line> &line : grid.lines()) {
            const bool madeRoom = row++ > grid.cursorRow() && line && line->row.bytes().empty();
            if (madeRoom)
                line->notes.logged = true;
            if (line && line->notes.changed)
                log(*line);
            if (last && line.get() == last)
                break;
        }
    }
    if (m_changedLines == 0) {
        m_holding = m_redrawing = false;
        m_waitingSince.reset();
    }
}

void Transcript::log(Line &line) {
    Line::Notes &notes = line.notes;
    notes.changed = false;
    --m_changedLines;
    std::string_view bytes = line.row.bytes();
    if (m_open == &line && bytes.starts_with(m_openBytes)) {
        bytes.remove_prefix(m_openBytes.size());
    } else if (notes.logged ? hashOf(line.row) == notes.loggedHash || isBlank(line.row)
                            : bytes.empty() && !notes.ended) {
        if (m_open == &line && notes.ended)
            endOpenLine();
        return;
    } else if (!m_afterWrap || !line.continues) {
        endOpenLine();
        if (bytes.empty() && m_emptyLines < mostEmptyLinesHeld) {
            notes.logged = true;
            ++m_emptyLines;
            return;
        }
        m_out.append(std::exchange(m_emptyLines, 0), '\n');
    }
    notes.logged = true;
    m_out += bytes;
    m_open = notes.ended ? nullptr : &line;
    m_afterWrap = notes.ended && line.wraps;
    if (m_open) {
        m_openBytes = line.row.bytes();
        m_openIsStyled = !line.row.lastStyle().empty();
        return;
    }
    appendStyleChange(m_out, line.row.lastStyle(), {});
    if (!line.wraps)
        m_out += '\n';
}

} // namespace lastcall::screen
