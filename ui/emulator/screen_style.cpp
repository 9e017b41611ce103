#include "ui/emulator/screen_style.h"

#include "core/store/terminal_text.h"
#include "ui/emulator/escape_reader.h"

#include <algorithm>
#include <span>

namespace lastcall::ui {
namespace {

using StyleCodes = std::span<const EscapeSequence::Parameter>;

bool introducesColor(int code) {
    return code == 38 || code == 48 || code == 58;
}

/// How many parameters belong to the first code. A colour's are joined by colons, or more often by semicolons.
std::size_t lengthOfCode(StyleCodes codes) {
    std::size_t length = 1;
    while (length < codes.size() && codes[length].isPart)
        ++length;
    if (length == 1 && codes.size() > 1 && introducesColor(codes[0].value))
        length = codes[1].value == 2 ? 5 : 3;
    return std::min(length, codes.size());
}

/// `38;5;INDEX` or `38;2;RED;GREEN;BLUE`. With colons, a colour space may come before the red.
int extendedColor(StyleCodes code, int otherwise) {
    const auto level = [code](std::size_t at) { return std::min(code[at].value, 255); };
    if (code.size() == 3 && code[1].value == 5)
        return level(2);
    if (code.size() < 5 || code[1].value != 2)
        return otherwise;
    const std::size_t red = code.size() == 5 ? 2 : 3;
    return store::TextStyle::rgbFlag | level(red) << 16 | level(red + 1) << 8 | level(red + 2);
}

/// The codes for the background are those for the foreground, plus ten.
void applyColorCode(int &color, int number, StyleCodes code) {
    if (number >= 30 && number <= 37)
        color = number - 30;
    else if (number >= 90 && number <= 97)
        color = number - 90 + 8;
    else if (number == 38)
        color = extendedColor(code, color);
    else if (number == 39)
        color = -1;
}

void applyAttributeCode(ScreenStyle &style, StyleCodes code) {
    const int number = code[0].value;
    const bool on = number < 20;
    switch (number) {
    case 0:
        style = {};
        break;
    case 1:
        style.bold = true;
        break;
    case 2:
        style.faint = true;
        break;
    case 22:
        style.bold = false;
        style.faint = false;
        break;
    case 3:
    case 23:
        style.italic = on;
        break;
    case 4:
    case 21:
    case 24:
        style.underline = number != 24 && (code.size() == 1 || code[1].value != 0);
        break;
    case 7:
    case 27:
        style.reverse = on;
        break;
    case 8:
    case 28:
        style.concealed = on;
        break;
    case 9:
    case 29:
        style.struck = on;
        break;
    }
}

} // namespace

void ScreenStyle::apply(const EscapeSequence &sequence) {
    if (sequence.parameters.empty())
        *this = {};
    for (StyleCodes rest = sequence.parameters; !rest.empty();) {
        const StyleCodes code = rest.first(lengthOfCode(rest));
        applyAttributeCode(*this, code);
        applyColorCode(foreground, code[0].value, code);
        applyColorCode(background, code[0].value - 10, code);
        rest = rest.subspan(code.size());
    }
}

} // namespace lastcall::ui
