#pragma once

#include <cstddef>
#include <vector>

namespace lastcall::ui {

/// An escape sequence. In `ESC [ ? 25 h` the leader is `?`, there is one parameter, and the command is `h`.
struct EscapeSequence {
    struct Parameter {
        int value = 0;       ///< 0 if it was left out.
        bool isPart = false; ///< A colon joins it to the parameter before it.
    };

    char leader = 0;
    char intermediate = 0;
    char command = 0;
    std::vector<Parameter> parameters;

    int at(std::size_t index) const { return index < parameters.size() ? parameters[index].value : 0; }
};

/// Tells text from control characters and escape sequences, in bounded memory. It passes over strings, such as OSC and
/// DCS, and over sequences that are malformed or have too many parameters.
class EscapeReader {
public:
    enum class Found { Nothing, Text, Control, Escape, Csi };

    static constexpr int largestParameter = 9999;
    static constexpr std::size_t mostParameters = 32;

    /// What this character is, or completes.
    Found read(char32_t character);
    /// The sequence that read() has just found.
    const EscapeSequence &sequence() const { return m_sequence; }

private:
    enum class State { Text, Escape, Csi, String };

    Found readEscape(char byte);
    Found readCsi(char byte);
    void readParameter(char byte);
    Found readEnding(char byte, Found kind);

    State m_state = State::Text;
    EscapeSequence m_sequence;
    bool m_malformed = false;
};

} // namespace lastcall::ui
