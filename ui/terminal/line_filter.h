#pragma once

#include "core/store/terminal_text.h"

namespace lastcall::terminal {

/// Makes one program's lines fit to be shown between those of others: only text is left and, where they are wanted,
/// colours. A colour ends with each line, and begins again with the program's next.
class LineFilter {
public:
    enum class Reader { Program, Terminal, ColourTerminal };

    /// The one that standard output leads to.
    static Reader readerOfOutput();

    explicit LineFilter(Reader reader) : m_reader(reader) {}

    /// `line` has no newline, and gets none.
    void append(QByteArray &to, QByteArrayView line);

private:
    Reader m_reader;
    store::TextStyle m_style;
};

} // namespace lastcall::terminal
