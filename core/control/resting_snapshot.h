#pragma once

#include "core/config/stack.h"
#include "core/control/status.h"

namespace lastcall::control {

/// The services' steps, then the file's hooks, then those `added` at run time. Throws hooks::PlanError.
hooks::Plan shutdownPlan(const config::Stack &stack, const QList<config::Hook> &added);

/// The names of the steps that this one waits for within its stage.
QStringList waitsFor(const hooks::Plan &plan, std::size_t step);

/// Last registered first, and each path once.
QStringList deletionOrder(const config::Stack &stack);

/// What a stack looks like while nothing of it runs: every service stopped, and the plan that its file gives
/// together with the hooks that were `added` at run time.
Snapshot restingSnapshot(const config::Stack &stack, const QList<config::Hook> &added = {});

} // namespace lastcall::control
