#pragma once

#include "core/store/log_reader.h"

#include <QHash>

/// A progress bar starts its line again, with a carriage return or its like. A log may give such a line in pieces, and
/// then one piece replaces what an earlier one has shown.
namespace lastcall::store {

/// Joins the pieces of each line that is redrawn, as far as they are all among `lines`.
QList<LogLine> withRedrawsJoined(const QList<LogLine> &lines);

class RedrawWatch {
public:
    /// Give it every line in turn. True if this one's text replaces that of the line's earlier pieces.
    bool replacesEarlier(const LogLine &line);

private:
    struct OpenLine {
        bool hasText = false;
        bool returned = false; ///< No text has come since the cursor last went to its start.
    };

    QHash<QString, OpenLine> m_open;
};

} // namespace lastcall::store
