#include "core/ports/local_port.h"

#include <QUrl>
#include <QtEndian>

namespace lastcall::ports {
namespace {

QHostAddress unmapped(const QHostAddress &address) {
    bool isIpv4 = false;
    const quint32 number = address.toIPv4Address(&isIpv4);
    return isIpv4 && number != 0 ? QHostAddress(number) : address;
}

bool isUsualLoopback(const QHostAddress &address) {
    return address == QHostAddress::LocalHost || address == QHostAddress::LocalHostIPv6;
}

} // namespace

bool LocalPort::meets(const os::Listener &listener) const {
    const QHostAddress theirs = addressOf(listener);
    return listener.port == number &&
           (isWildcard(theirs) || (address.isNull() ? isUsualLoopback(theirs) : theirs == address));
}

std::vector<os::Listener> LocalPort::listeners() const {
    std::vector<os::Listener> found = os::listListeners(number);
    std::erase_if(found, [this](const os::Listener &listener) { return !meets(listener); });
    return found;
}

bool isLocalhostName(const QString &host) {
    return host.compare(u"localhost", Qt::CaseInsensitive) == 0 || host.endsWith(u".localhost", Qt::CaseInsensitive);
}

std::optional<LocalPort> localPortAt(const QString &host, int number) {
    if (isLocalhostName(host))
        return LocalPort{number};
    const QHostAddress address = unmapped(QHostAddress(host));
    if (isWildcard(address) || isUsualLoopback(address))
        return LocalPort{number};
    return address.isLoopback() ? std::optional(LocalPort{number, address}) : std::nullopt;
}

std::optional<LocalPort> localPortOf(const config::Probe &probe) {
    if (probe.kind == config::Probe::Kind::Tcp)
        return localPortAt(probe.host, probe.port);
    if (probe.kind != config::Probe::Kind::Http)
        return std::nullopt;
    const QUrl url(probe.url);
    const int number = url.port(url.scheme() == u"https" ? 443 : 80);
    return number > 0 ? localPortAt(url.host(), number) : std::nullopt;
}

QList<LocalPort> portsNeededBy(const config::Service &service) {
    QList<LocalPort> needed;
    for (const config::Port &port : service.ports)
        needed.append(LocalPort{port.number});
    if (service.ready.external || service.task) // A task's probes are never tried.
        return needed;
    for (const config::Probe *probe : {&service.ready.probe, &service.health.probe})
        if (const auto probed = localPortOf(*probe); probed && !needed.contains(*probed))
            needed.append(*probed);
    return needed;
}

QHostAddress addressOf(const os::Listener &listener) {
    return listener.ipv6 ? unmapped(QHostAddress(listener.address.data()))
                         : QHostAddress(qFromBigEndian<quint32>(listener.address.data()));
}

bool isWildcard(const QHostAddress &address) {
    return address == QHostAddress::AnyIPv4 || address == QHostAddress::AnyIPv6;
}

} // namespace lastcall::ports
