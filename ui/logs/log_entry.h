#pragma once

#include "core/store/redrawn_lines.h"
#include "core/store/terminal_text.h"

#include <QHash>

namespace lastcall::ui {

/// A line of a log, or a piece of a long one, ready to be shown.
struct LogEntry {
    static constexpr qsizetype mostLetters = 2000;
    static constexpr qsizetype mostSpans = 250;

    QString name;
    qint64 time = 0;
    QList<store::Span> spans;
    bool continued = false; ///< It continues the line of the previous entry with this name.
    bool replaces = false;  ///< It is a new version of that line.
    bool gapBefore = false; ///< Output came faster than it could be shown, and some before this entry was passed over.
};

/// Turns lines into entries. It carries each log's colours from one line to the next.
class LogSplitter {
public:
    /// Adds one entry or more.
    void append(const store::LogLine &line, QList<LogEntry> &entries);

private:
    struct Stream {
        store::TextStyle style;
        bool midLine = false;
    };

    QHash<QString, Stream> m_streams;
    store::RedrawWatch m_redraws;
};

} // namespace lastcall::ui
