#include "core/screen/row.h"

#include "core/screen/character.h"
#include "core/screen/pen.h"

#include <algorithm>

namespace lastcall::screen {
namespace {

/// Calls `visit(text, column)` for each character of the row.
template <typename Visit>
void forEachCharacter(const Row &row, Visit visit) {
    std::string_view style;
    int column = 0;
    for (std::string_view rest = row.bytes(); !rest.empty();) {
        if (rest.front() == '\x1b') {
            const std::size_t end = rest.find('m');
            style = rest.substr(2, end - 2);
            if (style.starts_with('0'))
                style.remove_prefix(std::min<std::size_t>(2, style.size()));
            rest.remove_prefix(end + 1);
            continue;
        }
        const Character character = firstCharacter(rest);
        const int natural = character.code == '\t' ? tabWidth - (column % tabWidth) : columnsOf(character.code);
        const int columns = std::clamp(row.width() - column, 0, natural); // A tab ends at the screen's edge.
        visit(Text{rest.substr(0, character.size), columns, style}, column);
        column += columns;
        rest.remove_prefix(character.size);
    }
}

} // namespace

std::string Row::plain() const {
    std::string characters;
    forEachCharacter(*this, [&](const Text &text, int /*column*/) { characters += text.characters; });
    return characters;
}

void Row::drawInto(std::string &out) const {
    out += m_bytes;
    appendStyleChange(out, m_style, {});
}

void Row::clear() {
    m_bytes.clear();
    m_style.clear();
    m_width = 0;
}

void Row::append(const Text &text) {
    if (text.characters.empty())
        return;
    if (text.style != m_style) {
        appendStyleChange(m_bytes, m_style, text.style);
        m_style = text.style;
    }
    m_bytes += text.characters;
    m_width += text.columns;
}

void Row::appendBlanks(int count, std::string_view style) {
    if (count > 0)
        append({std::string(static_cast<std::size_t>(count), ' '), count, style});
}

void Row::append(const Row &other, int from, int to) {
    if (from >= other.width() || to <= from)
        return;
    bool tookLast = from == 0;
    forEachCharacter(other, [&](const Text &text, int column) {
        const bool isTab = text.characters == "\t";
        // A joining mark goes where the character before it went.
        if (text.columns > 0 || isTab)
            tookLast = !isTab && column >= from && column + text.columns <= to;
        if (tookLast)
            append(text);
        else
            appendBlanks(std::min(to, column + text.columns) - std::max(from, column), text.style);
    });
}

void Row::replace(int from, int to, const Row &middle) {
    if (from == 0 && to >= m_width) {
        *this = middle;
        return;
    }
    Row result;
    result.m_bytes.reserve(m_bytes.size() + middle.m_bytes.size());
    result.append(*this, 0, from);
    if (!middle.m_bytes.empty()) {
        result.appendBlanks(from - result.width());
        forEachCharacter(middle, [&](const Text &text, int /*column*/) { result.append(text); });
    }
    result.append(*this, to, m_width);
    *this = std::move(result);
}

int Row::breakAfter(int from, int room) const {
    int end = std::min(from + room, m_width);
    forEachCharacter(*this, [&](const Text &text, int column) {
        if (text.columns == 2 && column + 1 == end && column > from)
            end = column;
    });
    return end;
}

} // namespace lastcall::screen
