#pragma once

#include <QStringList>

namespace lastcall::config {

/// Something wrong with a file, or left out of it.
struct Diagnostic {
    QString file;
    int line = 0;    ///< From 1; 0 when it concerns the whole file.
    QString message; ///< What is wrong, and what to write.

    /// "file:line: message"
    QString text() const { return file + (line > 0 ? ':' + QString::number(line) : QString()) + ": " + message; }
};

/// "file:line: warning: message" for each.
inline QStringList warningLines(const QList<Diagnostic> &warnings) {
    QStringList lines;
    for (const Diagnostic &warning : warnings)
        lines.append(Diagnostic{warning.file, warning.line, "warning: " + warning.message}.text());
    return lines;
}

} // namespace lastcall::config
