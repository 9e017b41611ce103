#pragma once

#include <QString>

#include <optional>

namespace lastcall::ui {

/// Writes the file that makes a login item or, when it is not `wanted`, removes it. Says what went wrong.
std::optional<QString> placeLoginFile(const QString &path, const QString &contents, bool wanted);

} // namespace lastcall::ui
