#include "core/services/command_environment.h"

#include "core/keeper/messages.h"
#include "core/os/environment.h"

#include <algorithm>
#include <array>

namespace lastcall::services {
namespace {

/// They speak of whoever started the engine, or the keeper sets them anew for each command.
bool isNeverPassedOn(std::string_view key) {
    constexpr auto keys =
        std::to_array<std::string_view>({keeper::markVariable, "NOTIFY_SOCKET", "LISTEN_FDS", "LISTEN_PID",
                                         "LISTEN_FDNAMES", "WATCHDOG_USEC", "WATCHDOG_PID"});
    return std::ranges::count(keys, key) > 0;
}

} // namespace

InheritedVariables::InheritedVariables(const std::vector<std::string> &assignments) {
    for (const std::string &assignment : assignments) {
        std::string key = os::variableKey(std::string_view(assignment).substr(0, assignment.find('=', 1)));
        if (isNeverPassedOn(key) || key == "LASTCALL_TRIGGER")
            continue;
        m_variables.push_back({std::move(key), assignment});
        m_bytes += assignment.size() + 1;
    }
}

std::optional<std::string_view> InheritedVariables::value(std::string_view key) const {
    const auto found = std::ranges::find(m_variables, key, &Variable::key);
    if (found == m_variables.end())
        return std::nullopt;
    return std::string_view(found->assignment).substr(std::min(key.size() + 1, found->assignment.size()));
}

void CommandEnvironment::set(std::string_view name, std::string_view value) {
    if (std::string key = os::variableKey(name); !isNeverPassedOn(key) && m_keys.insert(std::move(key)).second)
        m_block.append(name).append("=").append(value).push_back('\0');
}

void CommandEnvironment::set(const config::Variables &variables) {
    for (auto variable = variables.cbegin(); variable != variables.cend(); ++variable)
        set(variable.key().toStdString(), variable.value().toStdString());
}

void CommandEnvironment::leaveUnset(std::string_view name) {
    m_keys.insert(os::variableKey(name));
}

std::string CommandEnvironment::finish(const InheritedVariables &inherited) && {
    m_block.reserve(m_block.size() + inherited.m_bytes);
    for (const auto &[key, assignment] : inherited.m_variables)
        if (!m_keys.contains(key))
            m_block.append(assignment).push_back('\0');
    return std::move(m_block);
}

} // namespace lastcall::services
