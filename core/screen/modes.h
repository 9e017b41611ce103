#pragma once

#include <array>
#include <optional>
#include <string>

namespace lastcall::screen {

/// The settings of a terminal that a program may change.
enum class Mode {
    Wrap,
    CursorVisible,
    CursorKeys, ///< The arrow keys send the sequences that terminfo lists.
    MouseClicks,
    MouseDrags,
    MouseMoves,
    FocusReports,
    MouseInDecimal,
    BracketedPaste,
    Insert,
    Keypad,
    CursorShape, ///< From 0 to 6. Every other mode is 0 or 1.
};

/// The mode that ESC [ ? NUMBER h switches on.
std::optional<Mode> privateMode(int number);

class Modes {
public:
    int get(Mode mode) const { return m_values[static_cast<std::size_t>(mode)]; }
    void set(Mode mode, int value) { m_values[static_cast<std::size_t>(mode)] = value; }

    /// Appends what makes a terminal that has the modes `before` take on these.
    void appendChanges(std::string &out, const Modes &before) const;

private:
    std::array<int, static_cast<std::size_t>(Mode::CursorShape) + 1> m_values{1, 1};
};

} // namespace lastcall::screen
