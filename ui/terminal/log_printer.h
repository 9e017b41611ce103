#pragma once

#include "core/store/log_reader.h"
#include "ui/terminal/prefixes.h"

#include <optional>

namespace lastcall::terminal {

/// Prints log lines on standard output, and joins the parts of a line that the log has split.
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
    std::optional<QString> m_open; ///< The name whose last printed line has no end yet.
};

} // namespace lastcall::terminal
