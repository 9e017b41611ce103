#pragma once

#include "core/config/stack.h"

#include <QHostAddress>

/// Tells a web server from other servers without connecting to it: a request would upset a database, and a debugger
/// takes the first connection for its client.
namespace lastcall::ports {

/// "http" or "https" if the service's `url` or one of its probes names this port; else empty.
QString schemeInFile(const config::Service &service, int port);

/// The same if this is a program that serves the web, or a port that by custom does.
QString schemeByCustom(const QString &program, int port);

/// The address under which a browser reaches a server that listens there.
QString webAddress(const QString &scheme, const QHostAddress &address, int port);

} // namespace lastcall::ports
