#pragma once

#include "core/config/stack.h"
#include "core/os/listeners.h"

#include <QHostAddress>

namespace lastcall::ports {

/// A port on this machine's loopback.
struct LocalPort {
    int number = 0;
    /// Null for localhost in either family. Else another address of the loopback, such as 127.0.0.2.
    QHostAddress address;

    /// Whether the listener stands in the way of a server here, or could answer in its place.
    bool meets(const os::Listener &listener) const;
    /// All that do so now.
    std::vector<os::Listener> listeners() const;
    bool operator==(const LocalPort &) const = default;
};

/// "localhost" or a name below it, which a browser never looks up.
bool isLocalhostName(const QString &host);

/// Nothing if the host is not known to be the loopback.
std::optional<LocalPort> localPortAt(const QString &host, int number);
/// What a tcp or http probe connects to, if that is local.
std::optional<LocalPort> localPortOf(const config::Probe &probe);

/// The ports that a service declares and, unless they are `external`, those that it probes. Each comes once.
QList<LocalPort> portsNeededBy(const config::Service &service);

/// An IPv4 address that is written as an IPv6 one comes as IPv4.
QHostAddress addressOf(const os::Listener &listener);
bool isWildcard(const QHostAddress &address);

} // namespace lastcall::ports
