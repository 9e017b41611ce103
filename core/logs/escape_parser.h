#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace lastcall::logs {

/// A piece of what a program writes to a terminal, in the terms of ECMA-48.
struct TerminalToken {
    enum class Kind {
        Text,            ///< Bytes to show. A character of several bytes may be split between two tokens.
        Control,         ///< One control character, such as a tab or a carriage return.
        ControlSequence, ///< ESC [, its parameters, and the final byte that says what to do.
        ControlString,   ///< ESC ] or its like, and a text such as a title or a link, without the terminator.
        Escape,          ///< Any other sequence that begins with ESC, including the ESC \ that ends a control string.
    };
    Kind kind;
    std::string_view bytes;

    /// The parameters, if this sequence sets colours or other attributes of text: "1;31" for ESC [ 1;31 m.
    std::optional<std::string_view> styleCodes() const;
    /// Tabs count too.
    bool isText() const { return kind == Kind::Text || bytes == "\t"; }
    /// Whether it takes the cursor to the start of its line: a carriage return, or ESC [ 1 G as Node writes it.
    bool returnsCursor() const;
};

/// Splits a terminal's output into text and controls. The output may come in pieces that end anywhere.
class EscapeParser {
public:
    /// A longer sequence is read to its end and dropped, so one that never ends takes no more memory than this. A
    /// control string is also dropped at the end of its line.
    static constexpr std::size_t longestSequence = 4096;

    /// Takes the next token off the front of `input`. Gives nothing when `input` is used up, and then keeps an
    /// unfinished sequence for the next call. The token's bytes are valid until that call, and no longer than
    /// `input`'s.
    std::optional<TerminalToken> next(std::string_view &input);

private:
    enum class State { Text, AfterEscape, InEscape, InSequence, InString };

    std::optional<TerminalToken> readText(std::string_view &input);
    std::optional<TerminalToken> readSequenceByte(std::string_view &input);
    std::optional<TerminalToken> readStringByte(std::string_view &input);
    void keepByte(std::string_view &input);
    std::optional<TerminalToken> finish(TerminalToken::Kind kind);

    State m_state = State::Text;
    std::string m_sequence;
};

} // namespace lastcall::logs
