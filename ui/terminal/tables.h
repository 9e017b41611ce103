#pragma once

#include "core/control/status.h"

/// What `status`, `hooks` and `report` print for people. Each text ends in a newline.
namespace lastcall::terminal {

QString statusTable(const control::Snapshot &snapshot);
QString planTable(const control::Snapshot &snapshot);
QString reportTable(const store::Report &report);

} // namespace lastcall::terminal
