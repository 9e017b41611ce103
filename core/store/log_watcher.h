#pragma once

#include "core/store/log_reader.h"

#include <QFileSystemWatcher>
#include <QTimer>

namespace lastcall::store {

/// Follows a reader's logs while they appear, grow and rotate.
class LogWatcher : public QObject {
    Q_OBJECT

public:
    explicit LogWatcher(LogReader &reader);

    /// As the reader's. When it has given no lines, and only then, changed() says when to read again.
    QList<LogLine> read(qint64 maxBytes = LogReader::usualBatch);

signals:
    void changed();

private:
    void unwatch();
    void wake();

    LogReader &m_reader;
    QFileSystemWatcher m_files;
    QStringList m_watched;
    /// Windows may not report a file's growth while its writer has it open, and Linux may be out of watches.
    QTimer m_look;
};

} // namespace lastcall::store
