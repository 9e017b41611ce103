#pragma once

#include "core/config/fields.h"

// The keys that make a service run again by itself.

namespace lastcall::config {

/// `watch`. Warns of a path that is not in the service's folder, so `service.cwd` must be set.
void readWatch(const Fields &fields, Service &service);

/// `schedule`, which makes the service a task. Reports the keys that contradict it, so read those first.
void readSchedule(const Fields &fields, Service &service);

} // namespace lastcall::config
