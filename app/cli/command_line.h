#pragma once

#include <QStringList>

namespace lastcall::cli {

/// Finds the verb among the program's arguments, runs it, and returns the exit status.
int runCommandLine(QStringList arguments);

} // namespace lastcall::cli
