#include "core/logs/log_writer.h"

#include "core/logs/log_format.h"

#include <algorithm>

namespace lastcall::logs {
namespace {

/// Output that is all newlines grows 26 times when each line gets its time. This bounds the memory that it takes.
constexpr std::size_t flushSize = std::size_t{128} * 1024;

} // namespace

LogWriter::LogWriter(std::string path, std::int64_t maxBytes, int keep)
    : m_path(std::move(path)), m_maxBytes(maxBytes), m_keep(keep) {}

std::optional<std::string> LogWriter::write(std::string_view bytes) {
    if (!m_file && !open())
        return fail();
    const std::string time = stamp(millisecondsNow());
    while (!bytes.empty()) {
        if (!m_column) {
            if (m_size + std::ssize(m_pending) >= m_maxBytes && !(flush() && rotate()))
                return fail();
            if (m_pending.size() >= flushSize && !flush())
                return fail();
            m_pending += time;
            m_column = 0;
        }
        std::string_view text = bytes.substr(0, longestText - *m_column);
        const std::size_t newline = text.find('\n');
        text = text.substr(0, newline);
        m_pending += text;
        *m_column += text.size();
        bytes.remove_prefix(text.size() + (newline == std::string_view::npos ? 0 : 1));
        if (newline != std::string_view::npos || *m_column == longestText) {
            m_pending += '\n';
            m_continues = *m_column == longestText;
            m_column.reset();
        }
    }
    return flush() ? std::nullopt : std::optional(fail());
}

std::optional<std::string> LogWriter::finish() {
    return m_column || m_continues ? write("\n") : std::nullopt;
}

bool LogWriter::open() {
    m_file = os::File(m_path, os::File::Mode::Append);
    if (!m_file)
        return false;
    m_size = m_file.size();
    if (m_size == 0) {
        beginFile();
        return true;
    }
    const auto found = parseHeader(m_file.readAt(0, longestHeader));
    if (!found)
        return rotate(); // Another format, or a header that a full disk cut short: start a new file.
    m_generation = found->generation;
    if (m_file.readAt(m_size - 1, 1) != "\n")
        m_pending = '\n';
    return true;
}

void LogWriter::beginFile() {
    m_size = 0;
    m_generation = std::max(m_generation + 1, millisecondsNow());
    m_pending = header(m_generation);
}

bool LogWriter::flush() {
    const bool written = m_file.write(m_pending);
    m_size += std::ssize(m_pending);
    m_pending.clear();
    return written;
}

bool LogWriter::rotate() {
    m_file = {};
    os::removeFile(rotatedPath(m_path, m_keep));
    for (int age = m_keep; age > 0; --age)
        os::renameFile(rotatedPath(m_path, age - 1), rotatedPath(m_path, age));
    // If the file could not be moved away it is emptied, since the bound on size comes first.
    m_file = os::File(m_path, os::File::Mode::Truncate);
    beginFile();
    return static_cast<bool>(m_file);
}

std::string LogWriter::fail() {
    std::string cause = os::lastError();
    m_file = {};
    m_pending.clear();
    m_column.reset();
    m_continues = false;
    return cause;
}

} // namespace lastcall::logs
