#pragma once

#include "core/config/stack.h"

#include <string>
#include <vector>

namespace lastcall::services {

/// The environment that a stack's commands inherit.
struct Inheritance {
    std::vector<std::string> environment; ///< Each is "NAME=value".
    QStringList problems;                 ///< One for each of `env_commands` that gave no value.
};

/// This process's environment, with what the stack's `env_commands` print. It runs them, and blocks meanwhile.
Inheritance inheritanceOf(const config::Stack &stack);

} // namespace lastcall::services
