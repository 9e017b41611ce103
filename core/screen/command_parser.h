#pragma once

#include "core/logs/escape_parser.h"
#include "core/screen/command.h"

#include <array>

namespace lastcall::screen {

/// Turns what a program writes to its terminal into Commands, and drops everything else. The bytes may come in pieces
/// that end anywhere. Bytes that are not UTF-8 become replacement characters.
class CommandParser {
public:
    class Reader {
    public:
        virtual ~Reader() = default;
        virtual void onCommand(const Command &command) = 0;
    };

    explicit CommandParser(Reader &reader) : m_reader(reader) {}

    void feed(std::string_view bytes);
    /// The output has ended, perhaps in the middle of a character.
    void finish();

private:
    struct Sequence;

    void readText(std::string_view bytes);
    void readCharacters(std::string_view bytes);
    /// Gives the characters at the front that show as themselves, and takes them off. False if there are none.
    bool giveOrdinaryText(std::string_view &bytes);
    bool isLinePiece(char32_t code) const { return m_drawsLines[m_characterSet] && code >= '`' && code <= '~'; }
    void readControl(char byte);
    void readEscape(std::string_view bytes);
    void readSequence(const Sequence &sequence);
    void readPlainSequence(const Sequence &sequence);
    void readPrivateMode(int number, bool on);
    void repeatCharacter(int count);

    void give(Command::Kind kind, int first = 0, int second = 0) { m_reader.onCommand({kind, first, second, {}}); }

    Reader &m_reader;
    logs::EscapeParser m_tokens;
    std::string m_unfinished; ///< The first bytes of a character.
    std::string m_lastCharacter;
    int m_joined = 0; ///< How many marks have joined the latest character.
    /// Programs draw lines by switching one of two character sets to a set of line pieces.
    std::array<bool, 2> m_drawsLines{};
    std::size_t m_characterSet = 0;
};

} // namespace lastcall::screen
