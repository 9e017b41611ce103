#pragma once

#include "core/config/stack.h"

namespace lastcall::config::systemd {

/// The values of OnCalendar that together are due exactly when this line of cron is. The line must be valid.
QStringList calendarsOf(const QString &cronLine);

} // namespace lastcall::config::systemd
