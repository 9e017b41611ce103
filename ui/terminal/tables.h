#pragma once

#include "core/control/status.h"

/// What `status`, `hooks` and `report` print for people. Each text ends in a newline.
namespace lastcall::terminal {

/// For a service that waits for someone to type: what it asks, and how to answer. Otherwise empty. No newline.
QString promptText(const control::ServiceStatus &service);

QString statusTable(const control::Snapshot &snapshot);
QString planTable(const control::Snapshot &snapshot);
QString reportTable(const store::Report &report);

} // namespace lastcall::terminal
