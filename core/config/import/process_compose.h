#pragma once

#include "core/config/node.h"
#include "core/config/stack.h"

namespace lastcall::config {

/// The tree of a process-compose.yaml as that of a lastcall.yaml.
Node translateProcessCompose(const Node &root, const Variables &environment, Findings &findings);

} // namespace lastcall::config
