#pragma once

#include "core/session/system_limit.h"

#include <optional>

class QVariant;

namespace lastcall::session {

/// The systemd service of which this is the main process.
struct ServiceUnit {
    QString name;
    std::chrono::milliseconds stopTimeout{};
    bool signalsAll = false;     ///< Stopping it signals all its processes at once.
    bool endsWithDesktop = true; ///< It is stopped with graphical-session.target.
    bool underUserManager = true;
};

/// How long each party to a logout or power-off waits for this process, by its own figure, and what follows from that.
///
/// logind and GNOME only give notice: they kill nothing when their waits run out. systemd then stops the unit that we
/// are in, and kills at that unit's timeout or the user manager's. So where the unit is ours, a scope or a service,
/// only those two count. In anyone else's unit, the end of a notice's wait is the end of an orderly shutdown.
struct SessionWaits {
    std::optional<std::chrono::milliseconds> logind;
    std::optional<std::chrono::milliseconds> gnome;
    std::optional<std::chrono::milliseconds> scope;
    bool scopeWorks = false; ///< All our processes are in the scope, and systemd can ask us to stop it.
    std::optional<ServiceUnit> service;
    std::chrono::milliseconds userManager = std::chrono::seconds(120); ///< systemd's default, until it tells us.

    bool hasOwnUnit() const { return scopeWorks || service; }
    bool outlivesLogout() const { return service && !service->endsWithDesktop; }
    /// The time from when systemd begins to stop our scope or service.
    std::optional<SystemLimit> unitLimit() const;
    /// The least time that any logout or power-off allows.
    std::optional<SystemLimit> leastLimit() const;
    /// A sentence for a Protection's detail: who kills our scope or service, and when.
    QString unitLimitText() const;
};

/// Keeps back enough of the system's `wait` to write the report and answer.
SystemLimit limitWithin(std::chrono::milliseconds wait, const QString &source);
/// The stop timeout of a scope in which a shutdown may take `wanted`.
std::chrono::milliseconds scopeTimeoutFor(std::chrono::milliseconds wanted);
/// How long GNOME waits for the answer to EndSession, by its shell's version, which may be empty.
std::chrono::milliseconds gnomeWaitFor(const QString &shellVersion);
/// Reads a property in microseconds, if it is valid. "infinity", which no clock can add, becomes a day.
std::optional<std::chrono::milliseconds> durationFrom(const QVariant &microseconds);
/// Such as "4.5 s".
QString secondsText(std::chrono::milliseconds duration);

} // namespace lastcall::session
