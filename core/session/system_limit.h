#pragma once

#include <QString>

#include <chrono>

namespace lastcall::session {

/// The time that the system gives a shutdown before it kills what is left.
struct SystemLimit {
    /// What we may use: the system's own figure, less a little for writing the report.
    std::chrono::milliseconds allowed{};
    /// Who sets it, as a stable key: "user-manager", "scope", "service-unit", "logind", "gnome-session", "console",
    /// "forced-logoff" or "macos-logout". Empty if a client of the engine asked for it.
    QString source;

    bool operator==(const SystemLimit &) const = default;
};

} // namespace lastcall::session
