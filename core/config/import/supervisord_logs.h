#pragma once

#include "core/config/import/translation.h"

#include <functional>

namespace lastcall::config {

/// Translates a program's `stdout_logfile` and its kin into `log_file`. `fillIn` gives a value with its `%(name)s`
/// filled in, or nothing if that cannot be done.
void addSupervisordLogs(ForeignMap &source, const std::function<std::optional<QString>(const Node &)> &fillIn,
                        Node &service, Findings &findings);

} // namespace lastcall::config
