#pragma once

#include <QStringList>

#include <array>
#include <span>

/// The keys and words of lastcall.yaml. A test holds resources/lastcall.schema.json to them.
namespace lastcall::config {

using Words = std::span<const char *const>;

inline QStringList toList(Words words) {
    return {words.begin(), words.end()};
}

namespace keys {
inline constexpr std::array stack{"name",  "shutdown_timeout", "env_file", "env",    "logs",        "services",
                                  "hooks", "delete_on_exit",   "terminal", "groups", "env_commands"};
inline constexpr std::array service{
    "command", "cwd",           "env",      "env_file",   "depends_on",   "ready",     "health", "stop",     "restart",
    "task",    "success_codes", "daemon",   "ends_stack", "replicas",     "autostart", "stdin",  "terminal", "url",
    "ports",   "watch",         "schedule", "timezone",   "run_at_start", "user",      "umask",  "log_file"};
inline constexpr std::array hook{"command", "cwd", "env", "env_file", "stage", "after", "before", "timeout"};
inline constexpr std::array ready{"tcp", "http", "log", "command", "notify", "status", "timeout", "external"};
inline constexpr std::array health{"tcp", "http", "command", "status", "delay", "interval", "timeout", "failures"};
inline constexpr std::array stop{"signal", "command", "target", "timeout", "kill_command", "leave"};
inline constexpr std::array restart{"when", "delay", "max_delay", "limit", "total", "min_uptime", "start_retries"};
inline constexpr std::array watch{"paths", "ignore", "delay"};
inline constexpr std::array dependency{"condition"};
inline constexpr std::array logs{"max_size", "keep"};
inline constexpr std::array logFile{"path", "max_size", "keep"};
inline constexpr std::array envFile{"path", "required", "override", "format"};
} // namespace keys

/// Each in the order of its enumeration.
namespace words {
inline constexpr std::array when{"never", "on-failure", "always"};
inline constexpr std::array condition{"ready", "started", "ended", "order"};
inline constexpr std::array target{"group", "main"};
inline constexpr std::array stage{"drain", "stop", "cleanup"};
inline constexpr std::array envFormat{"compose", "foreman", "process-compose"};
inline constexpr std::array input{"closed", "open"};
inline constexpr std::array terminal{"never", "auto", "always"}; // In JSON. The file has false, auto and true.
inline constexpr std::array probe{"none", "tcp", "http", "log", "command", "notify"};
} // namespace words

template <typename Enum>
QString wordFor(Words words, Enum value) {
    return QString::fromLatin1(words[static_cast<std::size_t>(value)]);
}

} // namespace lastcall::config
