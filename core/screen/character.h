#pragma once

#include <string_view>

namespace lastcall::screen {

/// The first character of some UTF-8.
struct Character {
    enum class Form { Whole, Unfinished, Invalid };
    Form form = Form::Whole;
    std::size_t size = 1; ///< In bytes. Of a character that is not whole, the bytes that were good, or else one.
    char32_t code = 0;
};

/// `bytes` must not be empty.
Character firstCharacter(std::string_view bytes);

/// How many columns of a terminal the character takes: 2 for most of Chinese, Japanese, Korean and emoji, and 0 for a
/// mark that joins the character before it.
int columnsOf(char32_t code);

} // namespace lastcall::screen
