#include "core/logs/log_copy.h"

namespace lastcall::logs {

LogCopy::LogCopy(std::string path, std::int64_t maxBytes, int keep)
    : m_path(std::move(path)), m_maxBytes(maxBytes), m_keep(keep), m_file(m_path, os::File::Mode::Append) {}

std::optional<std::string> LogCopy::write(std::string_view bytes) {
    if (!m_file || isFull()) // Someone who shares the file may have rotated it already.
        m_file = os::File(m_path, os::File::Mode::Append);
    if (isFull())
        rotate();
    if ((m_file && m_file.write(bytes)) || std::exchange(m_failed, true))
        return std::nullopt;
    const std::string cause = os::lastError();
    return "cannot write " + m_path + ": " + cause;
}

void LogCopy::rotate() {
    const auto nameOf = [this](int age) { return age == 0 ? m_path : m_path + '.' + std::to_string(age); };
    for (int age = m_keep; age > 0; --age)
        os::renameFile(nameOf(age - 1), nameOf(age));
    m_file = os::File(m_path, os::File::Mode::Truncate);
}

} // namespace lastcall::logs
