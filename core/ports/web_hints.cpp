#include "core/ports/web_hints.h"

#include "core/ports/local_port.h"

#include <QUrl>

namespace lastcall::ports {

QString schemeInFile(const config::Service &service, int port) {
    for (const QString &written : {service.url, service.ready.probe.url, service.health.probe.url}) {
        if (!written.startsWith(u"http"))
            continue;
        const QUrl url(written);
        const bool secure = url.scheme() == u"https";
        if ((secure || url.scheme() == u"http") && url.port(secure ? 443 : 80) == port)
            return url.scheme();
    }
    return {};
}

QString schemeByCustom(const QString &program, int port) {
    static const QStringList webServers{"apache2",  "bun",   "caddy", "daphne",    "deno",
                                        "gunicorn", "httpd", "hugo",  "hypercorn", "lighttpd",
                                        "nginx",    "node",  "puma",  "traefik",   "uvicorn"};
    static const QStringList otherServers{"memcached", "mongod",       "mariadbd",     "mysqld",
                                          "postgres",  "redis-server", "valkey-server"};
    static const QList<int> webPorts{80, 3000, 4000, 4200, 5000, 5173, 8000, 8080, 8888};
    constexpr int firstInspectorPort = 9229; // Of Node's debugger. Its workers count up from there.
    if (otherServers.contains(program) || (port >= firstInspectorPort && port < firstInspectorPort + 20))
        return {};
    if (port == 443 || port == 8443)
        return "https";
    return webServers.contains(program) || webPorts.contains(port) ? "http" : "";
}

QString webAddress(const QString &scheme, const QHostAddress &address, int port) {
    const auto local = localPortAt(address.toString(), port);
    QUrl url;
    url.setScheme(scheme);
    url.setHost(local && local->address.isNull() ? "localhost" : address.toString());
    url.setPort(port);
    return url.toString();
}

} // namespace lastcall::ports
