#pragma once

#include <QStringList>

namespace lastcall::terminal {

/// Rows as a table, of which the first is the heading. A cell stays on one line, and cannot steer the terminal.
QString aligned(const QList<QStringList> &rows);

} // namespace lastcall::terminal
