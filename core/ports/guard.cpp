#include "core/ports/guard.h"

#include "core/config/containers.h"
#include "core/ports/output_hints.h"
#include "core/store/log_reader.h"

#include <QHash>

#include <algorithm>

namespace lastcall::ports {
namespace {

using control::PortConflict;

PortConflict heldBy(const Owner &owner, PortConflict conflict) {
    conflict.service = owner.service;
    conflict.stack = owner.stack;
    conflict.file = owner.file;
    return conflict;
}

PortConflict concerning(const config::Service &service, PortConflict conflict) {
    conflict.automatic = std::ranges::any_of(
        service.ports, [&](const config::Port &port) { return port.automatic && port.number == conflict.port; });
    return conflict;
}

bool isOurs(const PortConflict &conflict) {
    return !conflict.service.isEmpty();
}

/// Whether this may be what a container engine publishes ports with. That often runs as root, and is then hidden.
bool mayPublishContainers(const PortConflict &holder, const os::Listener &listener) {
    static const QStringList beginnings{"com.docker", "conmon",      "containerd", "docker", "gvproxy",
                                        "limactl",    "nerdctl",     "OrbStack",   "pasta",  "podman",
                                        "rootless",   "slirp4netns", "ssh",        "vpnkit", "wslrelay"};
    if (holder.program.isEmpty())
        return !listener.ofOrdinaryUser;
    return std::ranges::any_of(beginnings,
                               [&](const QString &beginning) { return holder.program.startsWith(beginning); });
}

/// Takes out the listeners that one of these processes holds.
void dropThoseOf(const std::vector<std::int64_t> &pids, std::vector<os::Listener> &listeners) {
    os::findHolders(listeners, pids);
    std::erase_if(listeners, [&](const os::Listener &listener) {
        return listener.pid != 0 && std::ranges::find(pids, listener.pid) != pids.end();
    });
}

} // namespace

Guard::Conflict Guard::admit(const config::Service &service) {
    std::vector<Claim> claims;
    for (const LocalPort &port : portsNeededBy(service)) {
        if (const Conflict conflict = obstacleAt(port, service))
            return concerning(service, *conflict);
        // A port that is only probed goes to whoever listens first. Who has a container's port cannot be seen.
        const bool declared =
            std::ranges::find(service.ports, port.number, &config::Port::number) != service.ports.end();
        if (!declared && !config::containerClientIn(service.command))
            continue;
        auto taken = Claim::take(port, m_surroundings.own(service.name));
        if (const auto *other = std::get_if<Owner>(&taken))
            return concerning(service, heldBy(*other, {port.number}));
        claims.push_back(std::get<Claim>(std::move(taken)));
    }
    if (!claims.empty())
        m_claims[service.name] = std::move(claims);
    return std::nullopt;
}

Guard::Conflict Guard::obstacleAt(const LocalPort &port, const config::Service &service) const {
    const std::vector<os::Listener> listeners = port.listeners();
    const QList<PortConflict> holders = holdersOf(port, listeners);
    const auto client = holders.isEmpty() ? std::nullopt : config::containerClientIn(service.command);
    for (qsizetype index = 0; index < holders.size(); ++index) {
        const PortConflict &holder = holders[index];
        if (isOurs(holder) || !client || !client->takesOver ||
            !mayPublishContainers(holder, listeners[static_cast<std::size_t>(index)]))
            return holder;
    }
    const auto claimant = Claim::ownerOf(port);
    return claimant ? Conflict(heldBy(*claimant, {port.number})) : std::nullopt;
}

Guard::Conflict Guard::confirm(const config::Service &service, Roots roots) {
    const auto port = service.ready.external ? std::nullopt : localPortOf(service.ready.probe);
    if (!port)
        return std::nullopt;
    std::vector<os::Listener> others = port->listeners();
    const bool listened = !others.empty();
    dropThoseOf(m_family.treeOf(roots), others);
    if (!others.empty()) {
        m_family = ProcessFamily::now();
        dropThoseOf(m_family.treeOf(roots), others);
    }
    if (listened && others.empty())
        return std::nullopt;
    // A stranger that has come since the launch may well be the service's doing, as a container or a tunnel is.
    const Owner self = m_surroundings.own(service.name);
    for (const PortConflict &holder : holdersOf(*port, others))
        if (isOurs(holder) && (holder.service != self.service || holder.file != self.file))
            return concerning(service, holder);
    return std::nullopt;
}

Guard::Conflict Guard::explain(const config::Service &service, const RunOutput &output) const {
    constexpr qsizetype mostCandidates = 8;
    auto numbers = portsSaidToBeInUse(output.lastLines());
    if (!numbers)
        return std::nullopt;
    for (const LocalPort &port : portsNeededBy(service))
        numbers->append(port.number);
    for (const int number : numbers->mid(0, mostCandidates))
        if (const QList<PortConflict> holders = holdersOf({number}, os::listListeners(number)); !holders.isEmpty())
            return concerning(service, holders.first());
    return std::nullopt;
}

/// One for each listener. A container's port is put down to the service that has claimed it.
QList<PortConflict> Guard::holdersOf(const LocalPort &port, std::vector<os::Listener> listeners) const {
    if (listeners.empty())
        return {};
    const ProcessFamily family = ProcessFamily::now();
    os::findHolders(listeners, family.all());
    QHash<std::int64_t, Owner> byRoot;
    for (const RunningService &running : m_surroundings.runningServices())
        for (const std::int64_t root : {running.roots.keeper, running.roots.main})
            byRoot.insert(root, running.owner);
    // This engine may itself run within a service, which is then no stranger's owner and nothing to stop.
    for (const std::int64_t ancestor : family.lineOf(os::ownPid()))
        byRoot.remove(ancestor);
    const auto claimant = Claim::ownerOf(port);

    QList<PortConflict> holders;
    for (const os::Listener &listener : listeners) {
        const QString program = listener.pid == 0 ? QString() : QString::fromStdString(os::holderName(listener.pid));
        PortConflict holder{port.number, store::plainText(program.toUtf8()), listener.pid};
        const std::vector<std::int64_t> line = family.lineOf(listener.pid);
        if (const auto root = std::ranges::find_if(line, [&](std::int64_t pid) { return byRoot.contains(pid); });
            root != line.end())
            holder = heldBy(byRoot[*root], holder);
        else if (claimant && mayPublishContainers(holder, listener))
            holder = heldBy(*claimant, holder);
        holders.append(holder);
    }
    return holders;
}

} // namespace lastcall::ports
