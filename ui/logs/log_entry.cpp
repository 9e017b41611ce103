#include "ui/logs/log_entry.h"

#include <algorithm>
#include <utility>

namespace lastcall::ui {
namespace {

/// QTextDocument takes these characters for the end of a line or a paragraph, or for the bounds of a frame.
bool breaksADocumentsLine(QChar letter) {
    return QStringView(u"\u2028\u2029\ufdd0\ufdd1").contains(letter);
}

} // namespace

void LogSplitter::append(const store::LogLine &line, QList<LogEntry> &entries) {
    Stream &stream = m_streams[line.name];
    entries.append(
        {line.name, line.time, {}, std::exchange(stream.midLine, line.partial), m_redraws.replacesEarlier(line)});
    qsizetype room = LogEntry::mostLetters;
    for (store::Span &span : store::styledSpans(line.text, stream.style)) {
        span.text.removeIf(breaksADocumentsLine);
        for (qsizetype at = 0; at < span.text.size();) {
            if (room <= 0 || entries.last().spans.size() == LogEntry::mostSpans) {
                entries.append({line.name, line.time, {}, true});
                room = LogEntry::mostLetters;
            }
            qsizetype length = std::min(room, span.text.size() - at);
            length += span.text.at(at + length - 1).isHighSurrogate() ? 1 : 0;
            entries.last().spans.append({span.text.mid(at, length), span.style});
            at += length;
            room -= length;
        }
    }
}

} // namespace lastcall::ui
