#pragma once

#include "core/control/status.h"

namespace lastcall::ui {

/// The answer to "is all well?", from the least to the most pressing.
enum class Health { Idle, Running, Starting, Trouble, ShuttingDown };

/// The service has failed, or is failing.
bool isInTrouble(const control::ServiceStatus &service);
/// The service runs, is on its way to, or has a schedule in force.
bool isUp(const control::ServiceStatus &service);
/// The service's process waits for someone to type.
bool awaitsInput(const control::ServiceStatus &service);
/// The most pressing among these services.
Health healthOf(const QList<control::ServiceStatus> &services);

} // namespace lastcall::ui
