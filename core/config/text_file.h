#pragma once

#include "core/config/findings.h"

#include <QByteArray>

#include <optional>

namespace lastcall::config {

/// A file as Unicode, in which every line ends in one line feed and no character is NUL.
struct TextFile {
    int file = 0; ///< For a Place.
    QString text;
};

/// At most one byte more than limits::fileBytes. Nothing, with the cause in `problem`, if the file cannot be read.
std::optional<QByteArray> readBytes(const QString &path, QString &problem);

/// Takes UTF-8, UTF-16, UTF-32 and, with a warning, Windows-1252. Abandons the load on anything else.
TextFile decodeText(const QByteArray &bytes, int file, Findings &findings);

/// Reads a further file of the stack. A failure is an error at `namedAt`.
std::optional<TextFile> readText(const QString &path, Place namedAt, Findings &findings);

/// `path` made absolute and clean. It starts at `folder` if it is relative.
QString resolvedPath(const QString &folder, const QString &path);
/// The absolute folder that holds a file.
QString folderOf(const QString &path);

} // namespace lastcall::config
