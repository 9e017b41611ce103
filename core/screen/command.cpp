#include "core/screen/command.h"

#include <algorithm>
#include <array>

namespace lastcall::screen {
namespace {

/// Where two letters mean the same, the first is the one that is passed on.
constexpr auto countedCommands = std::to_array<CountedCommand>({
    {'A', Command::Kind::Up},
    {'B', Command::Kind::Down},
    {'e', Command::Kind::Down},
    {'C', Command::Kind::Right},
    {'a', Command::Kind::Right},
    {'D', Command::Kind::Left},
    {'G', Command::Kind::ToColumn},
    {'`', Command::Kind::ToColumn},
    {'d', Command::Kind::ToRow},
    {'Z', Command::Kind::BackTab},
    {'@', Command::Kind::InsertBlanks},
    {'P', Command::Kind::DeleteCharacters},
    {'X', Command::Kind::EraseCharacters},
    {'L', Command::Kind::InsertLines},
    {'M', Command::Kind::DeleteLines},
    {'S', Command::Kind::ScrollUp},
    {'T', Command::Kind::ScrollDown},
    {'K', Command::Kind::EraseInLine},
    {'J', Command::Kind::EraseInScreen},
});

void appendSequence(std::string &out, int first, int second, char letter) {
    out.append("\x1b[").append(std::to_string(first));
    if (second > 0)
        out.append(";").append(std::to_string(second));
    out += letter;
}

} // namespace

const CountedCommand *countedCommand(char letter) {
    const auto found = std::ranges::find(countedCommands, letter, &CountedCommand::letter);
    return found == countedCommands.end() ? nullptr : &*found;
}

void appendCommand(std::string &out, const Command &command) {
    switch (command.kind) {
    case Command::Kind::Text:
        out += command.text;
        return;
    case Command::Kind::Bell:
        return out.push_back('\a');
    case Command::Kind::Return:
        return out.push_back('\r');
    case Command::Kind::LineFeed:
        return out.push_back('\n');
    case Command::Kind::Tab:
        return out.push_back('\t');
    case Command::Kind::ReverseLineFeed:
        out.append("\x1b").push_back('M');
        return;
    case Command::Kind::SaveCursor:
        out.append("\x1b").push_back('7');
        return;
    case Command::Kind::RestoreCursor:
        out.append("\x1b").push_back('8');
        return;
    case Command::Kind::AlternateScreen:
        out.append("\x1b[?1049").push_back(command.first == 1 ? 'h' : 'l');
        return;
    case Command::Kind::ToPosition:
        return appendSequence(out, command.first, command.second, 'H');
    case Command::Kind::SetScrollingRows:
        return appendSequence(out, command.first, command.second, 'r');
    default:
        break;
    }
    const auto counted = std::ranges::find(countedCommands, command.kind, &CountedCommand::kind);
    if (counted != countedCommands.end())
        appendSequence(out, command.first, 0, counted->letter);
}

} // namespace lastcall::screen
