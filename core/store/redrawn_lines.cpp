#include "core/store/redrawn_lines.h"

#include "core/logs/escape_parser.h"

#include <algorithm>
#include <utility>

namespace lastcall::store {
namespace {

template <typename Visit>
void forEachToken(const QByteArray &piece, Visit visit) {
    logs::EscapeParser parser;
    std::string_view rest(piece.data(), static_cast<std::size_t>(piece.size()));
    while (const std::optional<logs::TerminalToken> token = parser.next(rest))
        visit(*token);
}

bool beginsRedrawing(const LogLine &line) {
    bool returns = false;
    if (line.partial)
        forEachToken(line.text, [&](const logs::TerminalToken &token) { returns |= token.returnsCursor(); });
    return returns;
}

} // namespace

QList<LogLine> withRedrawsJoined(const QList<LogLine> &lines) {
    if (std::ranges::none_of(lines, beginsRedrawing))
        return lines;
    QList<LogLine> joined;
    QHash<QString, qsizetype> redrawn; // By log: where its unfinished line is.
    for (const LogLine &line : lines) {
        if (const qsizetype at = redrawn.value(line.name, -1); at >= 0) {
            joined[at].text += line.text;
            joined[at].partial = line.partial;
            if (!line.partial)
                redrawn.remove(line.name);
            continue;
        }
        if (beginsRedrawing(line))
            redrawn.insert(line.name, joined.size());
        joined.append(line);
    }
    return joined;
}

bool RedrawWatch::replacesEarlier(const LogLine &line) {
    if (!line.partial && !m_open.contains(line.name))
        return false;
    const OpenLine before = m_open.take(line.name);
    OpenLine after = before;
    bool replaces = false;
    forEachToken(line.text, [&](const logs::TerminalToken &token) {
        if (token.isText()) {
            replaces |= std::exchange(after.returned, false);
            after.hasText = true;
        }
        after.returned |= token.returnsCursor();
    });
    if (line.partial)
        m_open.insert(line.name, after);
    return replaces && before.hasText;
}

} // namespace lastcall::store
