#pragma once

#include "core/config/import/translation.h"

// The `schedule` and `watch` of a process-compose process. What cannot be translated is left out, with a warning.

namespace lastcall::config {

/// Gives whether `service` has got a schedule. It must have its other keys by now, since some rule a schedule out.
bool addComposeSchedule(ForeignMap source, Node &service, Findings &findings);

void addComposeWatch(ForeignMap source, Node &service, Findings &findings);

} // namespace lastcall::config
