#include "core/store/log_watcher.h"

namespace lastcall::store {

LogWatcher::LogWatcher(LogReader &reader) : m_reader(reader) {
    m_look.setInterval(std::chrono::milliseconds(500));
    connect(&m_look, &QTimer::timeout, this, &LogWatcher::wake);
    for (const auto changed : {&QFileSystemWatcher::fileChanged, &QFileSystemWatcher::directoryChanged}) {
        connect(&m_files, changed, this, [this] {
            m_watched.clear(); // A path may name another file by now.
            wake();
        });
    }
}

QList<LogLine> LogWatcher::read(qint64 maxBytes) {
    // Each watch is followed by a read, for what came just before it; and a read may find a new log to watch.
    for (;;) {
        if (QList<LogLine> lines = m_reader.read(maxBytes); !lines.isEmpty()) {
            m_look.stop();
            unwatch();
            return lines;
        }
        const QStringList wanted = m_reader.watchPaths();
        if (wanted == m_watched)
            break;
        unwatch();
        m_files.addPaths(m_watched = wanted);
    }
    m_look.start();
    return {};
}

void LogWatcher::unwatch() {
    m_watched.clear();
    if (const QStringList watched = m_files.files() + m_files.directories(); !watched.isEmpty())
        m_files.removePaths(watched);
}

void LogWatcher::wake() {
    if (m_look.isActive())
        emit changed();
}

} // namespace lastcall::store
