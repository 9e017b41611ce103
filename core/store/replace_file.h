#pragma once

#include <QByteArray>
#include <QString>

#include <optional>

namespace lastcall::store {

/// Gives a file that only the user can read this content, whole or not at all, and says why if it could not.
/// It does not wait for the disk, as QSaveFile would.
std::optional<QString> replaceFile(const QString &path, const QByteArray &content);

} // namespace lastcall::store
