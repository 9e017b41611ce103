#include "core/session/session_waits_linux.h"

#include <QVariant>

#include <algorithm>

namespace lastcall::session {
namespace {

struct UnitWait {
    std::chrono::milliseconds time;
    QString source;
    QString setting; ///< In words.
};

std::optional<UnitWait> unitWait(const SessionWaits &waits) {
    std::optional<UnitWait> own;
    if (waits.service)
        own = {waits.service->stopTimeout, "service-unit", "TimeoutStopSec of " + waits.service->name};
    else if (waits.scope)
        own = {*waits.scope, "scope", "the scope's stop timeout"};
    const bool underUserManager = !waits.service || waits.service->underUserManager;
    if (own && underUserManager && waits.userManager < own->time)
        return UnitWait{waits.userManager, "user-manager", "TimeoutStopSec of user@.service"};
    return own;
}

} // namespace

std::optional<SystemLimit> SessionWaits::unitLimit() const {
    const std::optional<UnitWait> wait = unitWait(*this);
    return wait ? std::optional(limitWithin(wait->time, wait->source)) : std::nullopt;
}

std::optional<SystemLimit> SessionWaits::leastLimit() const {
    std::optional<SystemLimit> least = unitLimit();
    if (hasOwnUnit())
        return least;
    const auto lower = [&least](const SystemLimit &limit) {
        if (!least || limit.allowed < least->allowed)
            least = limit;
    };
    if (logind)
        lower(limitWithin(*logind, "logind"));
    if (gnome)
        lower(limitWithin(*gnome, "gnome-session"));
    return least;
}

QString SessionWaits::unitLimitText() const {
    const std::optional<UnitWait> wait = unitWait(*this);
    return wait ? QString("systemd waits for up to %1 (%2).").arg(secondsText(wait->time), wait->setting) : QString();
}

SystemLimit limitWithin(std::chrono::milliseconds wait, const QString &source) {
    return {wait - std::min(wait / 10, std::chrono::milliseconds(1000)), source};
}

std::chrono::milliseconds scopeTimeoutFor(std::chrono::milliseconds wanted) {
    return wanted + std::chrono::seconds(5);
}

std::chrono::milliseconds gnomeWaitFor(const QString &shellVersion) {
    const int major = shellVersion.section('.', 0, 0).toInt();
    return std::chrono::seconds(major >= 43 && major <= 48 ? 90 : 10);
}

std::optional<std::chrono::milliseconds> durationFrom(const QVariant &microseconds) {
    if (!microseconds.isValid())
        return std::nullopt;
    constexpr std::chrono::milliseconds longest = std::chrono::hours(24);
    return std::min(std::chrono::milliseconds(microseconds.toULongLong() / 1000), longest);
}

QString secondsText(std::chrono::milliseconds duration) {
    return QString("%1 s").arg(std::chrono::duration<double>(duration).count());
}

} // namespace lastcall::session
