#pragma once

#include "core/config/stack.h"
#include "core/control/status.h"

namespace lastcall::control {

/// What a stack looks like while nothing of it runs: every service stopped, and the plan that its file gives
/// together with the hooks that were `added` at run time.
Snapshot restingSnapshot(const config::Stack &stack, const QList<config::Hook> &added = {});

} // namespace lastcall::control
