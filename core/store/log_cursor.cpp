#include "core/store/log_cursor.h"

#include <algorithm>

namespace lastcall::store {
namespace {

constexpr std::int64_t chunkSize = std::int64_t{64} * 1024;

/// Where the last `count` lines begin, looking back from `end` as far as `start`.
std::int64_t startOfLastLines(const os::File &file, std::int64_t start, std::int64_t end, qsizetype count) {
    for (std::int64_t to = end - 1; to > start;) {
        const std::int64_t from = std::max(start, to - chunkSize);
        const std::string bytes = file.readAt(from, static_cast<std::size_t>(to - from));
        for (std::size_t at = bytes.size(); at-- > 0;)
            if (bytes[at] == '\n' && --count <= 0)
                return from + static_cast<std::int64_t>(at) + 1;
        to = from;
    }
    return start;
}

} // namespace

LogCursor::LogCursor(QString name, const QString &path) : m_name(std::move(name)), m_path(path.toStdString()) {}

const LogLine *LogCursor::peek() {
    if (m_lines.empty())
        fill();
    return m_lines.empty() ? nullptr : &m_lines.front();
}

LogLine LogCursor::take() {
    LogLine line = std::move(m_lines.front());
    m_lines.pop_front();
    return line;
}

QList<LogLine> LogCursor::tail(int count) {
    m_lines.clear();
    QList<LogLine> lines;
    const std::vector<Generation> all = generationsFrom(0);
    for (auto generation = all.rbegin(); generation != all.rend(); ++generation) {
        const std::int64_t from = startOfLastLines(generation->file, static_cast<std::int64_t>(generation->header.size),
                                                   generation->size, count - lines.size());
        // The newest file moves this cursor; the older ones are read with a copy.
        LogCursor copy(m_name, {});
        LogCursor &reader = generation == all.rbegin() ? *this : copy;
        std::deque<LogLine> found;
        reader.m_generation = generation->header.generation;
        reader.m_delivered = 0;
        const std::string bytes = generation->file.readAt(from, static_cast<std::size_t>(generation->size - from));
        reader.m_offset = from + static_cast<std::int64_t>(reader.parse(bytes, found));
        lines = QList<LogLine>(found.begin(), found.end()) + lines;
        if (lines.size() >= count)
            break;
    }
    return lines.last(std::min<qsizetype>(count, lines.size()));
}

qint64 LogCursor::backlog() const {
    qint64 bytes = 0;
    for (const Generation &generation : generationsFrom(m_generation)) {
        const bool current = generation.header.generation == m_generation;
        bytes += generation.size - (current ? m_offset + static_cast<std::int64_t>(m_delivered) : 0);
    }
    for (const LogLine &line : m_lines)
        bytes += line.text.size() + 1;
    return bytes;
}

/// Oldest first. Rotation moves files the same way that this looks, so it may meet one twice but misses none.
std::vector<LogCursor::Generation> LogCursor::generationsFrom(std::int64_t oldest) const {
    std::vector<Generation> found;
    for (int age = 0, missing = 0; missing < 2; ++age) {
        os::File file(logs::rotatedPath(m_path, age), os::File::Mode::Read);
        missing = file ? 0 : missing + 1;
        const auto header = file ? logs::parseHeader(file.readAt(0, logs::longestHeader)) : std::nullopt;
        if (!header || (!found.empty() && header->generation == found.back().header.generation))
            continue;
        // The current file is read even if it seems older: the log was deleted, and the clock set back.
        if (header->generation < oldest && !found.empty())
            break;
        const std::int64_t size = file.size();
        found.push_back({std::move(file), *header, size});
        if (header->generation <= oldest)
            break;
    }
    std::ranges::reverse(found);
    return found;
}

void LogCursor::fill() {
    for (const Generation &generation : generationsFrom(m_generation)) {
        if (generation.header.generation != m_generation || generation.size < m_offset) {
            m_generation = generation.header.generation;
            m_offset = static_cast<std::int64_t>(generation.header.size);
            m_delivered = 0;
        }
        const std::int64_t count = std::min(chunkSize, generation.size - m_offset);
        const std::string bytes = generation.file.readAt(m_offset, static_cast<std::size_t>(count));
        m_offset += static_cast<std::int64_t>(parse(bytes, m_lines));
        if (!m_lines.empty())
            return;
    }
}

/// Returns the size of the whole lines among `bytes`.
std::size_t LogCursor::parse(std::string_view bytes, std::deque<LogLine> &lines) {
    constexpr std::size_t longestLine = logs::stampSize + logs::longestText;
    for (std::size_t used = 0;;) {
        const std::string_view rest = bytes.substr(used, longestLine + 1);
        const std::size_t newline = rest.find('\n');
        const std::string_view line = rest.substr(0, newline);
        const bool whole = newline != std::string_view::npos || rest.size() > longestLine;
        if (!whole && line.size() <= std::max(logs::stampSize, m_delivered))
            return used;
        // A line that a full disk tore has no stamp; it gets the time of the one before.
        const auto time = logs::parseStamp(line);
        m_time = time.value_or(m_time);
        const std::string_view text =
            line.substr(std::min(line.size(), std::max(time ? logs::stampSize : 0, m_delivered)));
        lines.push_back(
            {m_name, m_time, QByteArray(text.data(), std::ssize(text)), !whole || line.size() >= longestLine});
        m_delivered = whole ? 0 : line.size();
        if (!whole)
            return used;
        used += std::min(line.size() + 1, rest.size());
    }
}

} // namespace lastcall::store
