#pragma once

#include "core/store/redrawn_lines.h"
#include "ui/terminal/line_filter.h"
#include "ui/terminal/prefixes.h"

#include <map>
#include <optional>

namespace lastcall::terminal {

/// Prints log lines on standard output, and joins the parts of a line that the log has split.
class LogPrinter {
public:
    struct Options {
        bool prefixed = false;
        bool timestamps = false;
        bool raw = false; ///< Every byte, in place of what a LineFilter leaves.
    };

    LogPrinter(const QStringList &names, Options options);

    /// Blocks. False if the reader has gone.
    bool print(const QList<store::LogLine> &lines);
    /// Ends a line that was left open.
    void finish();

private:
    struct Source {
        LineFilter filter;
        QByteArray heldBack; ///< The end of a part, where the log may have split a character or an escape sequence.
        bool begun = false;  ///< Some of its unfinished line has been printed.

        /// What can be printed of the line now.
        QByteArray takePart(const store::LogLine &line);
    };

    const LineFilter::Reader m_reader = LineFilter::readerOfOutput();
    Options m_options;
    Prefixes m_prefixes{wantsColours()};
    std::map<QString, Source> m_sources;
    store::RedrawWatch m_redraws;
    std::optional<QString> m_open; ///< The name whose last printed line has no end yet.
};

} // namespace lastcall::terminal
