#pragma once

#include "core/os/file.h"

#include <optional>

namespace lastcall::logs {

/// Appends output, byte for byte, to a file that the user has named. Several processes may share one file.
class LogCopy {
public:
    /// Once it has `maxBytes`, unless that is 0, it becomes PATH.1, and so on up to PATH.`keep`.
    LogCopy(std::string path, std::int64_t maxBytes, int keep);

    /// If the disk refuses, the bytes are lost. The first time, it says why.
    std::optional<std::string> write(std::string_view bytes);

private:
    bool isFull() const { return m_maxBytes > 0 && m_file && m_file.size() >= m_maxBytes; }
    void rotate();

    std::string m_path;
    std::int64_t m_maxBytes;
    int m_keep;
    os::File m_file;
    bool m_failed = false;
};

} // namespace lastcall::logs
