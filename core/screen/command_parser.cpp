#include "core/screen/command_parser.h"

#include "core/screen/character.h"
#include "core/screen/modes.h"

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <utility>

namespace lastcall::screen {
namespace {

using Kind = Command::Kind;

constexpr int largestParameter = 1000;
constexpr int largestModeNumber = 9999;
constexpr int mostJoinedMarks = 8;
constexpr std::string_view replacementCharacter = "\uFFFD";

/// What the characters from ` to ~ show in DEC's set of line pieces.
constexpr std::array<std::string_view, 31> linePieces{"◆", "▒", "␉", "␌", "␍", "␊", "°", "±", "␤", "␋", "┘",
                                                      "┐", "┌", "└", "┼", "⎺", "⎻", "─", "⎼", "⎽", "├", "┤",
                                                      "┴", "┬", "│", "≤", "≥", "π", "≠", "£", "·"};

/// How many bytes of ASCII come first. This is most of the parser's work, so it takes eight at a time.
std::size_t leadingAscii(std::string_view bytes) {
    std::size_t size = 0;
    for (std::uint64_t eight = 0; size + sizeof eight <= bytes.size(); size += sizeof eight) {
        std::memcpy(&eight, &bytes[size], sizeof eight);
        if ((eight & 0x8080'8080'8080'8080U) != 0)
            break;
    }
    while (size < bytes.size() && static_cast<unsigned char>(bytes[size]) < 0x80)
        ++size;
    return size;
}

/// Some terminals obey these as they do the sequences that begin with ESC.
bool isUpperControl(char32_t code) {
    return code >= 0x80 && code <= 0x9F;
}

} // namespace

/// ESC [, taken apart.
struct CommandParser::Sequence {
    explicit Sequence(std::string_view bytes) : letter(bytes.back()) {
        std::string_view body = bytes.substr(2, bytes.size() - 3);
        if (!body.empty() && body.front() >= '<') {
            prefix = body.front();
            body.remove_prefix(1);
        }
        if (!body.empty() && body.back() < '0') {
            suffix = body.back();
            body.remove_suffix(1);
        }
        valid = body.find_first_not_of("0123456789;") == std::string_view::npos &&
                std::ranges::count(body, ';') < std::ssize(numbers);
        count = valid && !body.empty() ? 1 : 0;
        for (const char byte : valid ? body : std::string_view()) {
            if (byte == ';')
                ++count;
            else
                numbers[count - 1] = std::min((numbers[count - 1] * 10) + (byte - '0'), largestModeNumber);
        }
    }

    /// A count or a position, for which 0 and nothing both mean 1.
    int amount(std::size_t index) const { return std::clamp(numbers[index], 1, largestParameter); }

    char letter;
    char prefix = 0;
    char suffix = 0;
    bool valid = false;
    std::size_t count = 0;
    std::array<int, 16> numbers{};
};

void CommandParser::feed(std::string_view bytes) {
    while (const std::optional<logs::TerminalToken> token = m_tokens.next(bytes)) {
        if (token->kind == logs::TerminalToken::Kind::Text) {
            readText(token->bytes);
            continue;
        }
        finish();
        if (token->kind == logs::TerminalToken::Kind::Control)
            readControl(token->bytes.front());
        else if (token->kind == logs::TerminalToken::Kind::Escape)
            readEscape(token->bytes.substr(1));
        else if (const auto codes = token->styleCodes())
            m_reader.onCommand({.kind = Kind::Style, .text = *codes});
        else if (token->kind == logs::TerminalToken::Kind::ControlSequence)
            readSequence(Sequence(token->bytes));
    }
}

void CommandParser::finish() {
    if (m_unfinished.empty())
        return;
    m_unfinished.clear();
    readCharacters(replacementCharacter);
}

void CommandParser::readText(std::string_view bytes) {
    if (m_unfinished.empty())
        return readCharacters(bytes);
    readCharacters(std::exchange(m_unfinished, {}).append(bytes));
}

void CommandParser::readCharacters(std::string_view bytes) {
    while (!bytes.empty()) {
        if (giveOrdinaryText(bytes))
            continue;
        const Character character = firstCharacter(bytes);
        std::string_view shown; // A control, or one joining mark too many, shows as nothing.
        if (character.form == Character::Form::Unfinished)
            m_unfinished = bytes;
        else if (character.form == Character::Form::Invalid)
            shown = replacementCharacter;
        else if (isLinePiece(character.code))
            shown = linePieces[character.code - '`'];
        giveOrdinaryText(shown);
        bytes.remove_prefix(character.size);
    }
}

bool CommandParser::giveOrdinaryText(std::string_view &bytes) {
    std::size_t size = m_drawsLines[m_characterSet] ? 0 : leadingAscii(bytes);
    std::size_t lastSize = 1;
    int columns = static_cast<int>(size);
    m_joined = size > 0 ? 0 : m_joined;
    while (size < bytes.size()) {
        const Character next = firstCharacter(bytes.substr(size));
        const int width = columnsOf(next.code);
        if (next.form != Character::Form::Whole || isUpperControl(next.code) || isLinePiece(next.code) ||
            (width == 0 && m_joined == mostJoinedMarks))
            break;
        m_joined = width == 0 ? m_joined + 1 : 0;
        lastSize = next.size;
        size += next.size;
        columns += width;
    }
    if (size == 0)
        return false;
    m_lastCharacter = bytes.substr(size - lastSize, lastSize);
    m_reader.onCommand({.kind = Kind::Text, .first = columns, .text = bytes.substr(0, size)});
    bytes.remove_prefix(size);
    return true;
}

void CommandParser::readControl(char byte) {
    switch (byte) {
    case '\r':
        return give(Kind::Return);
    case '\n':
    case '\v':
    case '\f':
        return give(Kind::LineFeed);
    case '\t':
        return give(Kind::Tab);
    case '\b':
        return give(Kind::Left, 1);
    case '\a':
        return give(Kind::Bell);
    case '\x0e':
    case '\x0f':
        m_characterSet = byte == '\x0e' ? 1 : 0;
        return;
    }
}

void CommandParser::readEscape(std::string_view bytes) {
    if (bytes.size() == 2 && (bytes[0] == '(' || bytes[0] == ')'))
        m_drawsLines[bytes[0] == '(' ? 0 : 1] = bytes[1] == '0';
    switch (bytes.size() == 1 ? bytes[0] : '\0') {
    case '7':
        return give(Kind::SaveCursor);
    case '8':
        return give(Kind::RestoreCursor);
    case 'E':
        give(Kind::Return);
        [[fallthrough]];
    case 'D':
        return give(Kind::LineFeed);
    case 'M':
        return give(Kind::ReverseLineFeed);
    case '=':
    case '>':
        return give(Kind::SetMode, static_cast<int>(Mode::Keypad), bytes[0] == '=' ? 1 : 0);
    case 'c':
        m_drawsLines = {};
        return give(Kind::ResetAll);
    }
}

void CommandParser::readSequence(const Sequence &sequence) {
    const auto is = [&](char prefix, char suffix, char letter) {
        return sequence.valid && sequence.prefix == prefix && sequence.suffix == suffix && sequence.letter == letter;
    };
    if (is(0, 0, sequence.letter)) {
        readPlainSequence(sequence);
    } else if (is('?', 0, 'h') || is('?', 0, 'l')) {
        for (std::size_t index = 0; index < sequence.count; ++index)
            readPrivateMode(sequence.numbers[index], sequence.letter == 'h');
    } else if (is(0, ' ', 'q') && sequence.numbers[0] <= 6) {
        give(Kind::SetMode, static_cast<int>(Mode::CursorShape), sequence.numbers[0]);
    } else if (is(0, '!', 'p')) {
        m_drawsLines = {};
        give(Kind::ResetModes);
    } else if (is('>', 0, 'c') && sequence.count <= 1 && sequence.numbers[0] == 0) {
        give(Kind::AskVersion);
    }
}

void CommandParser::readPlainSequence(const Sequence &sequence) {
    const int number = sequence.numbers[0];
    if (const CountedCommand *counted = sequence.count <= 1 ? countedCommand(sequence.letter) : nullptr) {
        if (counted->kind != Kind::EraseInLine && counted->kind != Kind::EraseInScreen)
            give(counted->kind, sequence.amount(0));
        else if (number <= 2) // 3 would erase the viewer's scrollback.
            give(counted->kind, number);
        return;
    }
    switch (sequence.letter) {
    case 'H':
    case 'f':
        return give(Kind::ToPosition, sequence.amount(0), sequence.amount(1));
    case 'E':
    case 'F':
        give(sequence.letter == 'E' ? Kind::Down : Kind::Up, sequence.amount(0));
        return give(Kind::Return);
    case 'r':
        return give(Kind::SetScrollingRows, sequence.amount(0), std::min(sequence.numbers[1], largestParameter));
    case 'b':
        return repeatCharacter(sequence.amount(0));
    }
    const auto is = [&](char letter, int wanted) { return sequence.letter == letter && number == wanted; };
    if (is('s', 0) || is('u', 0))
        give(sequence.letter == 's' ? Kind::SaveCursor : Kind::RestoreCursor);
    else if (is('h', 4) || is('l', 4))
        give(Kind::SetMode, static_cast<int>(Mode::Insert), sequence.letter == 'h' ? 1 : 0);
    else if (is('n', 5) || is('n', 6))
        give(number == 5 ? Kind::AskStatus : Kind::AskPosition);
    else if (is('c', 0))
        give(Kind::AskFeatures);
    else if (is('t', 18))
        give(Kind::AskSize);
}

void CommandParser::readPrivateMode(int number, bool on) {
    if (number == 47 || number == 1047 || number == 1049)
        give(Kind::AlternateScreen, on ? 1 : 0);
    else if (number == 1048)
        give(on ? Kind::SaveCursor : Kind::RestoreCursor);
    else if (const std::optional<Mode> mode = privateMode(number))
        give(Kind::SetMode, static_cast<int>(*mode), on ? 1 : 0);
}

void CommandParser::repeatCharacter(int count) {
    const std::string character = std::exchange(m_lastCharacter, {});
    const int columns = character.empty() ? 0 : columnsOf(firstCharacter(character).code);
    if (columns == 0)
        return;
    std::string text;
    for (int done = 0; done < count; ++done)
        text += character;
    m_reader.onCommand({.kind = Kind::Text, .first = count * columns, .text = text});
}

} // namespace lastcall::screen
