#pragma once

#include "core/screen/command_parser.h"
#include "core/screen/transcript.h"

namespace lastcall::screen {

/// The terminal that a service writes to, as far as it exists without a viewer. It has no I/O and no clock, and its
/// memory is bounded whatever it is fed.
class Screen final : CommandParser::Reader, Grid::Observer {
public:
    /// What has come of the output. The caller empties these when it has used them.
    struct Results {
        std::string shown;   ///< For viewers: the output, with nothing in it but the drawing that Command allows.
        std::string logged;  ///< For the log. See Transcript.
        std::string answers; ///< For the program, which has asked where the cursor is, or the like.
    };

    explicit Screen(Size size);
    Screen(const Screen &) = delete;
    Screen &operator=(const Screen &) = delete;

    void feed(std::string_view bytes, TimePoint now);
    /// When to call update(), which logs the lines that have waited long enough.
    std::optional<TimePoint> due() const { return m_transcript.due(); }
    void update(TimePoint now) { m_transcript.update(m_main, now); }
    /// The program has ended. Logs all that waits, and the alternate screen if the program never left it.
    void finish();

    Results &results() { return m_results; }

    Size size() const { return m_size; }
    void resize(Size size);
    /// What makes an empty terminal of this size show the screen as it stands, with some of the lines that came before.
    std::string picture() const;
    /// What makes a terminal of another size show as much of the screen as fits, over whatever it shows now, and
    /// `notice` in its last row. The rows that are left out are those far from the cursor. `notice` is plain ASCII.
    std::string croppedPicture(Size room, std::string_view notice) const;
    /// The first row, from 0, in which this many columns at the right are unused.
    std::optional<int> firstRowWithRoom(int columns) const;
    /// What takes the cursor to the start of an empty row below all text. Nothing on the alternate screen, or while
    /// only some rows scroll.
    std::optional<std::string> wayBelowText() const;

    /// Most full-screen programs draw on the alternate screen, and put the main one back when they end. Others hide the
    /// cursor and draw from the main screen's first corner.
    bool isFullScreen() const { return m_alternate || m_drawsFromCorner; }
    /// The text of the row that the cursor is in.
    std::string cursorText();
    /// The same, after that of the rows above from which it has wrapped.
    std::string unwrappedCursorText();

private:
    void onCommand(const Command &command) override;
    void onChange(Line &line, bool addsToEnd) override { m_transcript.noteChange(line, addsToEnd); }
    void onLineEnded(Line &line) override { m_transcript.noteLineEnded(line, m_main); }
    void onLeaving(Line &line, bool atTop) override;
    void onClearing() override { m_transcript.noteClearing(m_main); }

    Grid &grid() { return m_alternate ? *m_alternate : m_main; }
    const Grid &grid() const { return m_alternate ? *m_alternate : m_main; }
    void draw(const Command &command);
    void setPen(Pen pen);
    void setModes(const Modes &modes);
    void switchScreen(bool alternate);
    void resetModes();
    void answer(Command::Kind question);

    Size m_size;
    Results m_results;
    CommandParser m_parser{*this};
    Pen m_pen;
    Pen m_savedPen;
    Modes m_modes;
    bool m_drawsFromCorner = false;
    Grid m_main;
    std::unique_ptr<Grid> m_alternate;
    Transcript m_transcript{m_results.logged};
    std::string m_earlier; ///< The latest lines that have scrolled off the main screen.
};

} // namespace lastcall::screen
