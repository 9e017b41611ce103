#include "core/os/environment.h"

extern "C" char **environ; // NOLINT(readability-redundant-declaration): macOS has no header for it.

namespace lastcall::os {

std::vector<std::string> environment() {
    std::vector<std::string> variables;
    for (char **variable = environ; variable && *variable; ++variable)
        variables.emplace_back(*variable);
    return variables;
}

bool variablesIgnoreCase() {
    return false;
}

std::string variableKey(std::string_view name) {
    return std::string(name);
}

} // namespace lastcall::os
