#pragma once

#include <QStringList>

namespace lastcall::edit {

/// A name for a service that runs this command line: "dev" for `npm run dev`, "api" for `go run ./cmd/api`. It is
/// valid, needs no quotes in a shell, and is none of `taken`. Empty only for an empty command.
QString suggestName(const QString &command, const QStringList &taken);

} // namespace lastcall::edit
