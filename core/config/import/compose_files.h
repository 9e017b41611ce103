#pragma once

#include "core/config/node.h"
#include "core/config/stack.h"

namespace lastcall::config {

/// A process-compose file as one tree: variables are expanded, each `environment` is a map, and the files and
/// processes that it extends and its override file are merged in.
Node mergedComposeFiles(const Node &root, const Variables &environment, Findings &findings);

} // namespace lastcall::config
