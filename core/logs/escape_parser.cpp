#include "core/logs/escape_parser.h"

namespace lastcall::logs {
namespace {

constexpr char escapeByte = '\x1b';

bool isControlByte(char byte) {
    return static_cast<unsigned char>(byte) < ' ' || byte == '\x7f';
}

/// How many bytes come before the first control. Whole blocks are tried first, which the compiler does in a few steps.
std::size_t leadingText(std::string_view input) {
    constexpr std::size_t block = 16;
    std::size_t size = 0;
    for (; size + block <= input.size(); size += block) {
        unsigned char controls = 0;
        for (std::size_t at = 0; at < block; ++at)
            controls |= static_cast<unsigned char>(isControlByte(input[size + at]));
        if (controls != 0)
            break;
    }
    while (size < input.size() && !isControlByte(input[size]))
        ++size;
    return size;
}

/// ESC begins another sequence, and CAN and SUB exist to cancel one.
bool interruptsSequence(char byte) {
    return byte == escapeByte || byte == '\x18' || byte == '\x1a';
}

TerminalToken takeToken(TerminalToken::Kind kind, std::string_view &input, std::size_t size) {
    const TerminalToken token{kind, input.substr(0, size)};
    input.remove_prefix(size);
    return token;
}

} // namespace

std::optional<std::string_view> TerminalToken::styleCodes() const {
    if (kind != Kind::ControlSequence || !bytes.ends_with('m'))
        return {};
    // With other characters it is another command: ESC [ > 4;2 m changes what the keyboard sends.
    const std::string_view codes = bytes.substr(2, bytes.size() - 3);
    if (codes.find_first_not_of("0123456789;:") != std::string_view::npos)
        return {};
    return codes;
}

bool TerminalToken::returnsCursor() const {
    return bytes == "\r" || bytes == "\x1b[G" || bytes == "\x1b[0G" || bytes == "\x1b[1G";
}

std::optional<TerminalToken> EscapeParser::next(std::string_view &input) {
    std::optional<TerminalToken> token;
    while (!token && !input.empty()) {
        if (m_state == State::Text)
            token = readText(input);
        else
            token = m_state == State::InString ? readStringByte(input) : readSequenceByte(input);
    }
    return token;
}

std::optional<TerminalToken> EscapeParser::readText(std::string_view &input) {
    if (input.front() == escapeByte) {
        m_sequence.clear();
        keepByte(input);
        m_state = State::AfterEscape;
        return {};
    }
    const auto size = leadingText(input);
    return size == 0 ? takeToken(TerminalToken::Kind::Control, input, 1)
                     : takeToken(TerminalToken::Kind::Text, input, size);
}

std::optional<TerminalToken> EscapeParser::readSequenceByte(std::string_view &input) {
    const char byte = input.front();
    if (interruptsSequence(byte) || static_cast<unsigned char>(byte) > 0x7f) {
        m_state = State::Text;
        return {};
    }
    // A terminal obeys a control character in the middle of a sequence, and then goes on with the sequence.
    if (isControlByte(byte))
        return takeToken(TerminalToken::Kind::Control, input, 1);

    keepByte(input);
    if (m_state == State::InSequence)
        return byte >= '@' ? finish(TerminalToken::Kind::ControlSequence) : std::nullopt;
    if (m_state == State::AfterEscape && byte == '[')
        m_state = State::InSequence;
    else if (m_state == State::AfterEscape && std::string_view("]PX^_").find(byte) != std::string_view::npos)
        m_state = State::InString;
    else if (byte < '0')
        m_state = State::InEscape;
    else
        return finish(TerminalToken::Kind::Escape);
    return {};
}

std::optional<TerminalToken> EscapeParser::readStringByte(std::string_view &input) {
    // Without this, one string that lacks its end would swallow all later output.
    if (input.front() == '\r' || input.front() == '\n') {
        m_state = State::Text;
        return {};
    }
    if (input.front() == '\a')
        input.remove_prefix(1);
    else if (!interruptsSequence(input.front())) {
        keepByte(input);
        return {};
    }
    return finish(TerminalToken::Kind::ControlString);
}

void EscapeParser::keepByte(std::string_view &input) {
    if (m_sequence.size() <= longestSequence)
        m_sequence.push_back(input.front());
    input.remove_prefix(1);
}

std::optional<TerminalToken> EscapeParser::finish(TerminalToken::Kind kind) {
    m_state = State::Text;
    if (m_sequence.size() > longestSequence)
        return {};
    return TerminalToken{kind, m_sequence};
}

} // namespace lastcall::logs
