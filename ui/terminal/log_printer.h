#pragma once

#include "core/store/log_reader.h"
#include "ui/terminal/prefixes.h"

#include <optional>

namespace lastcall::terminal {

/// Prints log lines on standard output, and puts long lines together again.
class LogPrinter {
public:
    LogPrinter(const QStringList &names, bool prefixed, bool timestamps);

    /// Blocks. False if the reader has gone.
    bool print(const QList<store::LogLine> &lines);
    /// Ends a line that was left open.
    void finish();

private:
    const bool m_interactive = isInteractive();
    const bool m_coloured = wantsColours();
    bool m_prefixed;
    bool m_timestamps;
    Prefixes m_prefixes{m_coloured};
    std::optional<QString> m_open; ///< Whose line has not ended.
};

} // namespace lastcall::terminal
