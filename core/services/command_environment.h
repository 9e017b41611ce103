#pragma once

#include "core/config/stack.h"

#include <set>
#include <string>
#include <vector>

namespace lastcall::services {

/// What commands get of the variables that the engine was started with.
class InheritedVariables {
public:
    /// Each is "NAME=value".
    explicit InheritedVariables(const std::vector<std::string> &assignments);

    /// `key` is a name in capitals.
    std::optional<std::string_view> value(std::string_view key) const;

private:
    friend class CommandEnvironment;
    struct Variable {
        std::string key; ///< As os::variableKey() gives it.
        std::string assignment;
    };

    std::vector<Variable> m_variables;
    std::size_t m_bytes = 0;
};

/// Gathers the environment of one command. The first word on a variable is the one that counts.
class CommandEnvironment {
public:
    void set(std::string_view name, std::string_view value);
    void set(const config::Variables &variables);
    void leaveUnset(std::string_view name);

    /// Adds the inherited variables that have had no word, and gives the whole as keeper::Launch takes it.
    std::string finish(const InheritedVariables &inherited) &&;

private:
    std::set<std::string> m_keys;
    std::string m_block;
};

} // namespace lastcall::services
