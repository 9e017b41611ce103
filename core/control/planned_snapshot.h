#pragma once

#include "core/config/shutdown_plan.h"
#include "core/control/status.h"

namespace lastcall::control {

/// What decides the limits of a shutdown, besides the stack's file.
struct Circumstances {
    QList<config::Hook> added; ///< At run time.
    config::PastNeeds past;
    std::optional<session::SystemLimit> sessionLimit;
};

/// A stack as its configuration alone describes it: the plan with its limits, and every service stopped.
Snapshot plannedSnapshot(const config::Stack &stack, const Circumstances &circumstances = {});

/// The same for a stack that has no engine, with the limits that would apply on this machine. It reads the stack's
/// reports and asks the system, which may take half a second.
Snapshot stoppedSnapshot(const config::Stack &stack);

} // namespace lastcall::control
