#include "core/screen/character.h"

#include "core/screen/character_widths.h"

#include <algorithm>
#include <span>

namespace lastcall::screen {
namespace {

bool isAmong(char32_t code, std::span<const CodeRange> ranges) {
    const auto range = std::ranges::lower_bound(ranges, code, {}, &CodeRange::last);
    return range != ranges.end() && range->first <= code;
}

/// The bytes that may follow `lead`. The narrower ranges shut out overlong forms, surrogates and codes beyond Unicode.
CodeRange secondBytes(char32_t lead) {
    switch (lead) {
    case 0xE0:
        return {0xA0, 0xBF};
    case 0xED:
        return {0x80, 0x9F};
    case 0xF0:
        return {0x90, 0xBF};
    case 0xF4:
        return {0x80, 0x8F};
    default:
        return {0x80, 0xBF};
    }
}

} // namespace

Character firstCharacter(std::string_view bytes) {
    const char32_t lead = static_cast<unsigned char>(bytes.front());
    if (lead < 0x80)
        return {.code = lead};
    if (lead < 0xC2 || lead > 0xF4)
        return {.form = Character::Form::Invalid};
    const std::size_t size = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
    char32_t code = lead & (0x7FU >> size);
    CodeRange allowed = secondBytes(lead);
    for (std::size_t at = 1; at < size; ++at) {
        if (at == bytes.size())
            return {.form = Character::Form::Unfinished, .size = at};
        const char32_t byte = static_cast<unsigned char>(bytes[at]);
        if (byte < allowed.first || byte > allowed.last)
            return {.form = Character::Form::Invalid, .size = at};
        code = (code << 6U) | (byte & 0x3FU);
        allowed = {0x80, 0xBF};
    }
    return {.size = size, .code = code};
}

int columnsOf(char32_t code) {
    if (code < joiningCharacters.front().first)
        return 1;
    if (isAmong(code, joiningCharacters))
        return 0;
    return isAmong(code, wideCharacters) ? 2 : 1;
}

} // namespace lastcall::screen
