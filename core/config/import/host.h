#pragma once

#include <QStringList>

namespace lastcall::config::host {

/// The name of the user whom this process runs as, and that user's number where there is one.
QStringList userNames();

/// Whether a shell string runs under cmd.exe rather than a POSIX shell.
bool shellIsCmd();

} // namespace lastcall::config::host
