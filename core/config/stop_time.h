#pragma once

#include "core/config/stack.h"

namespace lastcall::config {

/// How long the shutdown of a valid stack would last if every step took its whole timeout and there were no deadline.
Duration longestShutdown(const Stack &stack);

/// Says how the deadline that the file states cuts short a timeout that it states; nothing if it does not.
std::optional<QString> shortDeadlineWarning(const Stack &stack, const hooks::Plan &plan);

} // namespace lastcall::config
