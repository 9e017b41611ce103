#pragma once

#include <string>
#include <string_view>

namespace lastcall::screen {

/// One thing that a program may do to its terminal. Whatever has no Kind here never reaches a viewer or a log: the
/// clipboard, the title, links, pictures, fonts, the window's size and the scrollback are out of a program's reach.
struct Command {
    enum class Kind {
        Text,  ///< `text` is valid UTF-8 without controls, and takes `first` columns.
        Style, ///< `text` has the parameters of ESC [ m.
        Bell,
        Return,
        LineFeed,
        ReverseLineFeed,
        Tab,
        // `first` is a count.
        BackTab,
        Up,
        Down,
        Right,
        Left,
        InsertBlanks,
        DeleteCharacters,
        EraseCharacters,
        InsertLines,
        DeleteLines,
        ScrollUp,
        ScrollDown,
        // Rows and columns count from 1.
        ToColumn,
        ToRow,
        ToPosition,
        SetScrollingRows, ///< From the row `first` to the row `second`, where 0 is the last row.
        // `first` is 0 for after the cursor, 1 for before it and 2 for all.
        EraseInLine,
        EraseInScreen,
        SaveCursor,
        RestoreCursor,
        AlternateScreen, ///< `first` is 1 to enter it and 0 to leave it.
        SetMode,         ///< `first` is a Mode, and `second` its value.
        ResetModes,
        ResetAll,
        // Questions, which the keeper answers. A viewer never sees them.
        AskStatus,
        AskPosition,
        AskFeatures,
        AskVersion,
        AskSize,
    };
    Kind kind = Kind::Text;
    int first = 0;
    int second = 0;
    std::string_view text;
};

/// The final byte of the sequence ESC [ COUNT that stands for a Kind with a count, or for an erasure.
struct CountedCommand {
    char letter;
    Command::Kind kind;
};
/// Null if there is no such command.
const CountedCommand *countedCommand(char letter);

/// Appends the plainest bytes that make a terminal do this. It appends nothing for a style, a mode, a reset or a
/// question, which depend on the terminal's state.
void appendCommand(std::string &out, const Command &command);

} // namespace lastcall::screen
