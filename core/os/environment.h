#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace lastcall::os {

/// This process's variables as "NAME=value", byte for byte.
std::vector<std::string> environment();

/// Whether names that differ only in case are the same variable.
bool variablesIgnoreCase();

/// Equal for names that the platform takes to be the same variable.
std::string variableKey(std::string_view name);

} // namespace lastcall::os
