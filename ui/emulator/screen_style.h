#pragma once

namespace lastcall::ui {

struct EscapeSequence;

/// How a character on a terminal's screen looks.
struct ScreenStyle {
    /// Colours are numbered as in store::TextStyle: -1 is the default.
    int foreground = -1;
    int background = -1;
    bool bold : 1 = false;
    bool faint : 1 = false;
    bool italic : 1 = false;
    bool underline : 1 = false;
    bool reverse : 1 = false;
    bool concealed : 1 = false;
    bool struck : 1 = false;

    /// Takes on what `ESC [ ... m` asks for.
    void apply(const EscapeSequence &sequence);
    bool operator==(const ScreenStyle &) const = default;
};

} // namespace lastcall::ui
