#pragma once

#include "core/screen/grid.h"

#include <chrono>

namespace lastcall::screen {

using TimePoint = std::chrono::steady_clock::time_point;

/// Turns what happens on a screen into the lines of a log: text and colours, with no cursor movement.
///
/// A new line is logged as soon as it ends, and one that is still open, such as a prompt, after a short silence. A line
/// that the program draws again, such as a progress bar, is logged less and less often, and once more in its last
/// state.
class Transcript {
public:
    /// The log's text is appended to `out`.
    explicit Transcript(std::string &out) : m_out(out) {}

    // What a Grid::Observer hears.
    void noteChange(Line &line, bool addsToEnd);
    void noteLineEnded(Line &line, const Grid &grid);
    void noteLeaving(Line &line, const Grid &grid);
    void noteClearing(const Grid &grid);

    /// Call after each piece of output.
    void noteOutput(TimePoint now);
    /// When to call update(), if anything waits to be logged.
    std::optional<TimePoint> due() const { return m_due; }
    void update(const Grid &grid, TimePoint now);

    /// Logs all that waits.
    void flush(const Grid &grid);
    /// Ends the log's last line, if it is open.
    void endOpenLine();
    /// The grid's lines are replaced by `change`. If the log's open line is the cursor's, it goes on afterwards.
    template <typename Change>
    void acrossReflow(Grid &grid, Change change) {
        flush(grid);
        const bool goesOn = m_open == &grid.cursorLine();
        if (!goesOn)
            endOpenLine();
        m_open = nullptr;
        change();
        if (goesOn) {
            m_open = &grid.cursorLine();
            m_openBytes = m_open->row.bytes();
        }
    }

private:
    static constexpr std::chrono::milliseconds firstWait{1000};

    /// Logs the changed lines from the top of the screen down to `last`, or all of them if that is null.
    void logDownTo(Line *last, const Grid &grid);
    void log(Line &line);

    std::string &m_out;
    int m_changedLines = 0;
    /// Empty lines wait for the next text, because some programs print a screenful of them and then clear the screen.
    std::size_t m_emptyLines = 0;
    bool m_holding = false;   ///< A line that had ended was changed. All lines then wait, to stay in order.
    bool m_redrawing = false; ///< Some line that waits has been drawn again.

    const Line *m_open = nullptr; ///< The line whose beginning, `m_openBytes`, is the log's unfinished last line.
    std::string m_openBytes;
    bool m_openIsStyled = false;
    bool m_afterWrap = false; ///< The log ends in the middle of a line that wraps.

    // Lines that are drawn again are logged after a silence or a longest wait. Each doubles whenever it runs out, and
    // both begin anew when the program goes on to a new line.
    std::chrono::milliseconds m_silence = firstWait;
    std::chrono::milliseconds m_longestWait = firstWait;
    std::optional<TimePoint> m_waitingSince;
    std::optional<TimePoint> m_due;
};

} // namespace lastcall::screen
