#pragma once

#include "core/config/fields.h"

namespace lastcall::config {

/// Reads `user`, `umask` and `log_file`. Paths start at `folder`.
void readLaunchSettings(const Fields &fields, const QString &folder, Service &service);

/// Reads `max_size` and `keep`. A size of 0 is taken only if `endless` allows it.
void readRotation(const Fields &fields, Logs &logs, bool endless);

} // namespace lastcall::config
