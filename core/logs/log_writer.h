#pragma once

#include "core/os/file.h"

#include <optional>

namespace lastcall::logs {

/// Appends output to a log, with the time before each line, and rotates it. The file appears with the first output.
class LogWriter {
public:
    /// `keep` is the number of rotated files.
    LogWriter(std::string path, std::int64_t maxBytes, int keep);

    /// Takes any bytes, and has handed them all to the system when it returns. If the disk refuses, they are lost,
    /// the cause is returned, and the next call tries afresh.
    std::optional<std::string> write(std::string_view bytes);
    /// Ends a line that the output left open.
    std::optional<std::string> finish();

private:
    bool open();
    void beginFile();
    bool flush();
    bool rotate();
    std::string fail();

    std::string m_path;
    std::int64_t m_maxBytes;
    int m_keep;
    os::File m_file;
    std::int64_t m_size = 0;
    std::int64_t m_generation = 0;
    std::optional<std::size_t> m_column; ///< How much text the open line has; nothing between lines.
    bool m_continues = false;            ///< The last line was cut at its longest.
    std::string m_pending;
};

} // namespace lastcall::logs
