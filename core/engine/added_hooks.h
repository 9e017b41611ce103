#pragma once

#include "core/engine/journal_state.h"

#include <variant>

/// The rules for hooks that come and go while a stack runs.
namespace lastcall::engine {

/// Why these hooks cannot be part of this stack's shutdown: a name that is taken, or a cycle.
std::optional<QString> planProblem(const config::Stack &stack, const QList<config::Hook> &added);

/// The same as an error of the stack's file, which names the hook to take out.
std::optional<QString> conflictWithAdded(const config::Stack &file, const QList<config::Hook> &added);

/// A hook as a client gave it, made ready to run, or why it is refused.
std::variant<config::Hook, QString> admitHook(config::Hook hook, const JournalState &state);

/// A warning for each service or hook that an added hook is ordered against, and that the stack no longer has.
QStringList lostOrders(const config::Stack &stack, const QList<config::Hook> &added);

} // namespace lastcall::engine
