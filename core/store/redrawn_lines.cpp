#include "core/store/redrawn_lines.h"

#include "core/store/terminal_text.h"

#include <algorithm>

namespace lastcall::store {
namespace {

bool beginsRedrawing(const LogLine &line) {
    return line.partial && line.text.contains('\r');
}

bool hasTextFrom(const QByteArray &piece, qsizetype from) {
    return from >= 0 && !withoutControls(QByteArrayView(piece).sliced(from), Colours::Drop).isEmpty();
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
    if (m_open.isEmpty() && !line.partial)
        return false;
    const OpenLine before = m_open.take(line.name);
    const bool replaces = hasTextFrom(line.text, before.returned ? 0 : line.text.indexOf('\r'));
    if (line.partial) {
        const qsizetype last = line.text.lastIndexOf('\r');
        m_open.insert(line.name,
                      {.hasText = before.hasText || hasTextFrom(line.text, 0),
                       .returned = last >= 0 ? !hasTextFrom(line.text, last) : before.returned && !replaces});
    }
    return replaces && before.hasText;
}

} // namespace lastcall::store
