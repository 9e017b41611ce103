#pragma once

#include <QMap>
#include <QStringList>

#include <optional>

/// What a server's own words tell about its ports.
namespace lastcall::ports {

/// If the lines say that an address is in use: the ports that they may mean, the likeliest first, or none if they give
/// no number.
std::optional<QList<int>> portsSaidToBeInUse(const QStringList &lines);

/// The local ports that the lines present as those of a web server, each with "http" or "https".
QMap<int, QString> webPortsIn(const QStringList &lines);

} // namespace lastcall::ports
