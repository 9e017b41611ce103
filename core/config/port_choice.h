#pragma once

#include "core/config/stack.h"

#include <QMap>
#include <QSet>
#include <QStringList>

#include <functional>

/// How the ports that a file leaves to `auto` get their numbers.
namespace lastcall::config {

/// Below the ports that any system gives to outgoing connections, and above most of those that servers are known by.
inline constexpr int firstAutomaticPort = 20000;
inline constexpr int automaticPortCount = 12768;

/// By the name under which other services know the port, such as "db.PORT" or "web.2.PORT".
using PortNumbers = QMap<QString, int>;

/// Those that these services have been given.
PortNumbers automaticPortsOf(const QList<Service> &services);

struct PortRequest {
    QString file;      ///< Of the stack.
    QStringList names; ///< Of its automatic ports.
    QSet<int> fixed;   ///< The numbers of its other ports.
};

/// Leaves out a name for which no number is left.
using PortChooser = std::function<PortNumbers(const PortRequest &)>;

/// Gives each name its number in `kept`, unless that has become a fixed port. Any other gets the first number that is
/// `usable`, from a place that depends on the file's path and the name. No number is given twice.
PortNumbers choosePorts(const PortRequest &request, const PortNumbers &kept = {},
                        const std::function<bool(int)> &usable = {});

} // namespace lastcall::config
