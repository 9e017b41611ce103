#pragma once

#include <QFile>
#include <QSaveFile>

#include <functional>
#include <optional>

namespace lastcall::config {

/// Windows refuses to replace a file that a virus scanner, an indexer or any other reader has open, and QSaveFile then
/// throws its draft away. So this repeats `attempt`, for up to two seconds, while it ends in QFile::RenameError.
void outwaitReaders(const std::function<QFile::FileError()> &attempt);

/// Gives a file what `write` writes, whole or not at all, and returns the cause if it could not. `write` may be called
/// again with a new draft. It waits for the disk and for readers, so it is not for the window's thread.
std::optional<QString> saveFile(const QString &path, const std::function<bool(QSaveFile &)> &write);

/// The same, for a file that only the user may read.
std::optional<QString> savePrivateFile(const QString &path, const QByteArray &content);

} // namespace lastcall::config
