#pragma once

#include <QStringList>

namespace lastcall::terminal {

/// How many columns of a terminal the text takes.
qsizetype columnsOf(const QString &text);
/// The text, with spaces after it to fill `columns`.
QString padded(const QString &text, qsizetype columns);

/// Rows as a table, of which the first is the heading. A cell stays on one line, and cannot steer the terminal.
QString aligned(const QList<QStringList> &rows);

} // namespace lastcall::terminal
