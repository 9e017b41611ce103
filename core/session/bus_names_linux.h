#pragma once

#include <QString>

namespace lastcall::session {

inline constexpr auto logindService = "org.freedesktop.login1";
inline constexpr auto logindPath = "/org/freedesktop/login1";
inline constexpr auto logindInterface = "org.freedesktop.login1.Manager";

inline constexpr auto gnomeService = "org.gnome.SessionManager";

inline constexpr auto systemdService = "org.freedesktop.systemd1";
inline constexpr auto systemdPath = "/org/freedesktop/systemd1";
inline constexpr auto systemdInterface = "org.freedesktop.systemd1.Manager";
inline constexpr auto unitInterface = "org.freedesktop.systemd1.Unit";
inline constexpr auto scopeInterface = "org.freedesktop.systemd1.Scope";
inline constexpr auto serviceInterface = "org.freedesktop.systemd1.Service";
inline constexpr auto desktopTarget = "graphical-session.target";

/// For a name that begins with a letter, and has only letters, digits, dashes, dots and at signs.
inline QString unitPath(QString unit) {
    return QString(systemdPath) + "/unit/" + unit.replace('-', "_2d").replace('.', "_2e").replace('@', "_40");
}

} // namespace lastcall::session
