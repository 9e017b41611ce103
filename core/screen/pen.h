#pragma once

#include <string>
#include <string_view>

namespace lastcall::screen {

/// The colours and attributes in which text is written.
class Pen {
public:
    /// Takes the parameters of ESC [ m, such as "1;31". Those that it does not know are left out.
    void change(std::string_view codes);

    /// The parameters that turn the default pen into this one. Empty for the default pen.
    const std::string &style() const { return m_style; }
    /// The style of the blanks that an erasure leaves.
    const std::string &background() const { return m_background; }

private:
    void applyCode(int code);

    unsigned m_attributes = 0; ///< Bit n stands for the code n, from 1 for bold to 9 for crossed out.
    std::string m_foreground;
    std::string m_background;
    std::string m_style;
};

/// Appends the sequence that leads from one Pen::style() to another, if they differ.
void appendStyleChange(std::string &out, std::string_view from, std::string_view to);

} // namespace lastcall::screen
