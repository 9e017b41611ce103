#pragma once

#include "core/store/stack_paths.h"

#include <QByteArray>
#include <QList>

#include <memory>

namespace lastcall::store {

/// The name of the log that holds the engine's own messages.
inline const QString engineLogName = QStringLiteral("(lastcall)");

struct LogLine {
    QString name;    ///< Of the service or hook.
    qint64 time = 0; ///< Milliseconds since 1970, UTC.
    QByteArray text; ///< As it was written, any bytes, without the newline.
    /// The line goes on in this name's next entry: it is very long, or its end has not been written yet.
    bool partial = false;
};

/// Reads a stack's logs from disk, merged by time, while they grow and rotate. Works whether or not the stack runs.
/// It is a plain value with no event loop, and may be used on any one thread. LogWatcher follows one.
class LogReader {
public:
    static constexpr qint64 usualBatch = qint64{256} * 1024;

    /// With no names, it reads every log, also those that appear later.
    LogReader(const StackPaths &paths, const QStringList &names);
    ~LogReader();

    /// The last `count` lines, at a cost that does not depend on the logs' size. Reading goes on from their end.
    QList<LogLine> tail(int count);
    /// The next lines, from the oldest on: roughly `maxBytes` at most, and none when there are no more for now.
    QList<LogLine> read(qint64 maxBytes = usualBatch);
    /// Roughly how many bytes read() has yet to deliver. A viewer that is far behind calls tail() instead.
    qint64 backlog();

    /// The folder and the files whose changes matter. Before a stack's first run, the nearest folder above.
    QStringList watchPaths() const;

private:
    class Impl;
    std::unique_ptr<Impl> m_impl;
};

/// The names that have a log, sorted.
QStringList loggedNames(const StackPaths &paths);

/// Text without its colours and other terminal controls.
QString plainText(const QByteArray &line);

} // namespace lastcall::store
