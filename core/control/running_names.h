#pragma once

#include "core/config/service_names.h"
#include "core/control/status.h"

namespace lastcall::control {

/// The names of the services and groups that run, whatever the file says now.
config::ServiceNames namesOfRunning(const Snapshot &snapshot);

/// The services whose run or schedule has ended between two snapshots, and that are not among the `named` ones but
/// depend on them.
QStringList takenAlong(const QStringList &named, const Snapshot &before, const Snapshot &after);

} // namespace lastcall::control
