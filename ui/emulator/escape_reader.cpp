#include "ui/emulator/escape_reader.h"

#include <algorithm>
#include <string_view>

namespace lastcall::ui {

EscapeReader::Found EscapeReader::read(char32_t character) {
    if (character == U'\x1b') {
        m_state = State::Escape;
        m_malformed = false;
        m_sequence.leader = 0;
        m_sequence.intermediate = 0;
        m_sequence.parameters.clear();
        return Found::Nothing;
    }
    const bool cancels = character == U'\x18' || character == U'\x1a';
    if (cancels || (m_state == State::String && character == U'\a')) {
        m_state = State::Text;
        return Found::Nothing;
    }
    if (m_state == State::String || (character >= 0x7f && character < 0xa0))
        return Found::Nothing;
    if (character < U' ')
        return Found::Control;
    if (m_state == State::Text || character > 0x7f) {
        m_state = State::Text;
        return Found::Text;
    }
    const auto byte = static_cast<char>(character);
    return m_state == State::Escape ? readEscape(byte) : readCsi(byte);
}

EscapeReader::Found EscapeReader::readEscape(char byte) {
    if (m_sequence.intermediate != 0 || std::string_view("[]PX^_").find(byte) == std::string_view::npos)
        return readEnding(byte, Found::Escape);
    m_state = byte == '[' ? State::Csi : State::String;
    return Found::Nothing;
}

EscapeReader::Found EscapeReader::readCsi(char byte) {
    if (byte < '0' || byte > '?')
        return readEnding(byte, Found::Csi);
    const bool isLeader = byte >= '<';
    if (m_sequence.intermediate != 0 || (isLeader && (m_sequence.leader != 0 || !m_sequence.parameters.empty())))
        m_malformed = true;
    else if (isLeader)
        m_sequence.leader = byte;
    else
        readParameter(byte);
    return Found::Nothing;
}

void EscapeReader::readParameter(char byte) {
    std::vector<EscapeSequence::Parameter> &parameters = m_sequence.parameters;
    if (parameters.empty())
        parameters.emplace_back();
    if (byte <= '9')
        parameters.back().value = std::min(parameters.back().value * 10 + (byte - '0'), largestParameter);
    else if (parameters.size() < mostParameters)
        parameters.push_back({.isPart = byte == ':'});
    else
        m_malformed = true;
}

EscapeReader::Found EscapeReader::readEnding(char byte, Found kind) {
    if (byte < '0') {
        m_malformed |= m_sequence.intermediate != 0;
        m_sequence.intermediate = byte;
        return Found::Nothing;
    }
    m_sequence.command = byte;
    m_state = State::Text;
    return m_malformed ? Found::Nothing : kind;
}

} // namespace lastcall::ui
