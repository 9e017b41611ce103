#pragma once

#include "core/logs/log_format.h"
#include "core/os/file.h"
#include "core/store/log_reader.h"

#include <deque>

namespace lastcall::store {

/// A place in one log and its rotated files. It keeps no file open, so that a thousand logs can be read at once.
class LogCursor {
public:
    LogCursor(QString name, const QString &path);

    /// The next line, or null if there is none for now.
    const LogLine *peek();
    LogLine take();

    /// Moves to the end, and returns the last lines before it.
    QList<LogLine> tail(int count);
    qint64 backlog() const;

private:
    struct Generation {
        os::File file;
        logs::Header header;
        std::int64_t size = 0;
    };

    std::vector<Generation> generationsFrom(std::int64_t oldest) const;
    void fill();
    std::size_t parse(std::string_view bytes, std::deque<LogLine> &lines);

    QString m_name;
    std::string m_path;
    std::int64_t m_generation = 0;
    std::int64_t m_offset = 0;   ///< Always at the start of a line.
    std::size_t m_delivered = 0; ///< How much of that line has been handed out while it was unfinished.
    std::int64_t m_time = 0;
    std::deque<LogLine> m_lines;
};

} // namespace lastcall::store
