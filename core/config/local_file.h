#pragma once

#include "core/config/node.h"

/// A person's own changes to a stack that a team shares.
namespace lastcall::config {

/// The services, hooks and groups that a local file takes out of the stack, each with the line that does it.
using Removals = QHash<QString, Place>;

/// The tree of a stack with that of its local file merged over it. Every value keeps its place.
///
/// Maps merge by key, and lists and values replace. A short form, such as `web: command`, counts as the map that it
/// stands for. `null` removes a key, while a key with nothing after it changes nothing.
Node withLocalChanges(const Node &shared, const Node &local, Removals &removals, Findings &findings);

} // namespace lastcall::config
