#pragma once

#include "ui/logs/log_entry.h"

#include <QMap>

#include <atomic>
#include <limits>
#include <optional>

namespace lastcall::ui {

/// A stretch of a log, around a line that a search found. Matching lines are numbered from 1, the oldest first.
struct LogExcerpt {
    QList<LogEntry> entries;
    QMap<qint64, qsizetype> matches; ///< By its number, the first entry of each matching line.
    qint64 found = 0;                ///< The number of the match that it is around.
    qint64 total = 0;                ///< How many lines of the whole log match.
    bool linesBefore = false;
    bool linesAfter = false;
};

/// All that is on disk of some logs, rotated files included. Its functions read all of that, a piece at a time, so
/// they are not for the GUI thread.
struct WholeLog {
    static constexpr qint64 newestMatch = std::numeric_limits<qint64>::max();

    store::StackPaths paths;
    QStringList names; ///< With none, every log.

    /// Unless it is a single log, each line is shown with the name of its service or hook.
    bool showsNames() const { return names.size() != 1; }

    /// Looks for `text`, in any case, in each line's words, time and name. Gives the match with this number or, if
    /// there are fewer, the last.
    LogExcerpt search(const QString &text, qint64 number, const std::atomic_bool &cancelled) const;
    /// Writes it as plain text, whole or not at all, and says why if it could not.
    std::optional<QString> save(const QString &path) const;
};

} // namespace lastcall::ui
