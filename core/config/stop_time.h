#pragma once

#include "core/config/stack.h"

namespace lastcall::config {

/// How long the shutdown of a valid stack would last if every step took its whole timeout and there were no deadline.
Duration longestShutdown(const Stack &stack);

} // namespace lastcall::config
