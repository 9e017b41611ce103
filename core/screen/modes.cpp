#include "core/screen/modes.h"

#include <algorithm>

namespace lastcall::screen {
namespace {

/// In the order of Mode.
constexpr std::array privateModeNumbers{7, 25, 1, 1000, 1002, 1003, 1004, 1006, 2004};

void appendMode(std::string &out, Mode mode, int value) {
    const char letter = value == 0 ? 'l' : 'h';
    if (mode == Mode::Insert)
        out.append("\x1b[4").push_back(letter);
    else if (mode == Mode::Keypad)
        out.append("\x1b").push_back(value == 0 ? '>' : '=');
    else if (mode == Mode::CursorShape)
        out.append("\x1b[").append(std::to_string(value)).append(" q");
    else
        out.append("\x1b[?").append(std::to_string(privateModeNumbers[static_cast<std::size_t>(mode)])) += letter;
}

} // namespace

std::optional<Mode> privateMode(int number) {
    const auto found = std::ranges::find(privateModeNumbers, number);
    if (found == privateModeNumbers.end())
        return std::nullopt;
    return static_cast<Mode>(found - privateModeNumbers.begin());
}

void Modes::appendChanges(std::string &out, const Modes &before) const {
    for (std::size_t index = 0; index < m_values.size(); ++index)
        if (m_values[index] != before.m_values[index])
            appendMode(out, static_cast<Mode>(index), m_values[index]);
}

} // namespace lastcall::screen
