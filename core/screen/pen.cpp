#include "core/screen/pen.h"

#include <algorithm>
#include <charconv>

namespace lastcall::screen {
namespace {

constexpr int underline = 4;
constexpr int foregroundCode = 38;
constexpr int backgroundCode = 48;
constexpr int underlineColourCode = 58;

std::string_view takeField(std::string_view &fields, char separator) {
    const std::string_view field = fields.substr(0, fields.find(separator));
    fields.remove_prefix(std::min(field.size() + 1, fields.size()));
    return field;
}

/// An empty field is 0, and one that is too large means nothing.
int takeCode(std::string_view &fields, char separator) {
    const std::string_view field = takeField(fields, separator);
    int number = field.empty() ? 0 : 999;
    std::from_chars(field.data(), field.data() + field.size(), number);
    return number;
}

/// Reads what follows 38 or 48: "5;INDEX" or "2;RED;GREEN;BLUE". Empty if it is neither.
std::string takeColour(std::string_view &fields, char separator) {
    const int space = takeCode(fields, separator);
    if (space != 2 && space != 5)
        return {};
    // The form with colons may name a colour space before the three parts.
    if (space == 2 && separator == ':' && std::ranges::count(fields, ':') > 2)
        takeField(fields, separator);
    std::string colour = ';' + std::to_string(space);
    for (int part = 0; part < (space == 2 ? 3 : 1); ++part)
        colour.append(";").append(std::to_string(std::min(takeCode(fields, separator), 255)));
    return colour;
}

} // namespace

void Pen::change(std::string_view codes) {
    do {
        std::string_view parts = takeField(codes, ';');
        const bool hasParts = parts.find(':') != std::string_view::npos;
        const int code = takeCode(parts, ':');
        if (code == foregroundCode || code == backgroundCode || code == underlineColourCode) {
            const std::string colour = hasParts ? takeColour(parts, ':') : takeColour(codes, ';');
            if (!colour.empty() && code != underlineColourCode)
                (code == foregroundCode ? m_foreground : m_background) = std::to_string(code) + colour;
        } else {
            applyCode(code == underline && hasParts && takeCode(parts, ':') == 0 ? 24 : code);
        }
    } while (!codes.empty());

    m_style.clear();
    const auto add = [this](std::string_view code) {
        m_style.append(m_style.empty() || code.empty() ? "" : ";").append(code);
    };
    for (unsigned code = 1; code <= 9; ++code)
        if ((m_attributes >> code) & 1U)
            add(std::string_view("0123456789").substr(code, 1));
    add(m_foreground);
    add(m_background);
}

void Pen::applyCode(int code) {
    if (code == 0)
        *this = Pen();
    else if (code <= 9)
        m_attributes |= 1U << static_cast<unsigned>(code == 6 ? 5 : code); // Quick blinking is just blinking.
    else if (code == 21)
        m_attributes |= 1U << static_cast<unsigned>(underline);
    else if (code == 22)
        m_attributes &= ~0b110U; // Neither bold nor faint.
    else if (code >= 23 && code <= 29)
        m_attributes &= ~(1U << static_cast<unsigned>(code - 20));
    else if ((code >= 30 && code <= 37) || (code >= 90 && code <= 97))
        m_foreground = std::to_string(code);
    else if ((code >= 40 && code <= 47) || (code >= 100 && code <= 107))
        m_background = std::to_string(code);
    else if (code == 39)
        m_foreground.clear();
    else if (code == 49)
        m_background.clear();
}

void appendStyleChange(std::string &out, std::string_view from, std::string_view to) {
    if (from != to)
        out.append(from.empty() ? "\x1b[" : to.empty() ? "\x1b[0" : "\x1b[0;").append(to).push_back('m');
}

} // namespace lastcall::screen
