#pragma once

#include <string>
#include <string_view>

namespace lastcall::screen {

inline constexpr int tabWidth = 8;

/// Characters that are written in one style.
struct Text {
    std::string_view characters; ///< Valid UTF-8, with no control character but the tab.
    int columns = 0;
    std::string_view style; ///< As Pen::style() gives it.
};

/// What one row of a terminal shows. It is kept as the bytes that would draw it, so that the usual case, in which text
/// is added at the end and then goes to the log, is a plain copy. Columns count from 0.
class Row {
public:
    /// The characters, with a sequence at each change of style. It may leave a style switched on.
    const std::string &bytes() const { return m_bytes; }
    /// The style that bytes() leaves on.
    const std::string &lastStyle() const { return m_style; }
    int width() const { return m_width; }
    /// The characters alone.
    std::string plain() const;
    /// Appends bytes(), and switches their style off.
    void drawInto(std::string &out) const;

    void clear();
    void append(const Text &text);
    void appendBlanks(int count, std::string_view style = {});
    /// Appends the columns of `other` from `from` up to `to`. Half of a wide character becomes a blank, and a tab as
    /// many blanks as it stood for. With `to` at or beyond its width, all the rest is taken.
    void append(const Row &other, int from, int to);
    /// Puts `middle` in place of the columns from `from` up to `to`.
    void replace(int from, int to, const Row &middle);
    /// Where to break the row so that its part from `from` on fits in `room` columns, with no character cut in two.
    int breakAfter(int from, int room) const;

private:
    std::string m_bytes;
    std::string m_style;
    int m_width = 0;
};

} // namespace lastcall::screen
