#pragma once

#include "core/config/stack.h"

#include <QHash>

namespace lastcall::config {

/// The longest that each step took in recent shutdowns, by its name.
using PastNeeds = QHash<QString, Duration>;

/// The services' steps, then the file's hooks, then those `added` at run time. An added hook keeps the names that it
/// was given, which are resolved here, so that it follows a service that gains or loses replicas.
/// Throws hooks::PlanError.
hooks::Plan shutdownPlan(const Stack &stack, const QList<Hook> &added = {}, const PastNeeds &past = {});

/// The deadline that the file states or, if it leaves that open, the one that this plan needs.
Duration deadlineOf(const Stack &stack, const hooks::Plan &plan);

/// The names of the steps that this one waits for within its stage.
QStringList waitsFor(const hooks::Plan &plan, std::size_t step);

/// Last registered first, and each path once.
QStringList deletionOrder(const Stack &stack);

} // namespace lastcall::config
