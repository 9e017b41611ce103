#include "core/ports/discovery.h"

#include "core/ports/local_port.h"
#include "core/ports/output_hints.h"
#include "core/ports/web_hints.h"

#include <algorithm>

namespace lastcall::ports {
namespace {

/// One search can miss a socket whose holder forks and exits meanwhile, as a daemon does.
constexpr int mostSearches = 2;

} // namespace

QList<QList<control::OpenPort>> Discovery::scan(const QList<Subject> &subjects) {
    if (subjects.isEmpty())
        return {};
    QHash<std::int64_t, qsizetype> byKeeper;
    for (qsizetype index = 0; index < subjects.size(); ++index)
        byKeeper.insert(subjects[index].roots.keeper, index);

    const std::vector<os::Listener> listeners = os::listListeners();
    const QHash<std::uint64_t, Socket> before = std::exchange(m_sockets, {});
    std::vector<os::Listener> unknown;
    for (const os::Listener &listener : listeners) {
        Socket &socket = m_sockets[listener.id] = before.value(listener.id);
        if (socket.keeper != 0 && !byKeeper.contains(socket.keeper))
            socket = {};
        if (socket.keeper == 0 && socket.searches++ < mostSearches)
            unknown.push_back(listener);
        socket.searches = std::min(socket.searches, mostSearches);
    }
    if (!unknown.empty())
        findOwners(std::move(unknown), subjects);

    QList<QList<control::OpenPort>> result(subjects.size());
    for (const os::Listener &listener : listeners)
        if (const qsizetype index = byKeeper.value(m_sockets[listener.id].keeper, -1); index >= 0)
            result[index].append(describe(listener, *subjects[index].service));
    for (QList<control::OpenPort> &ports : result) {
        std::ranges::sort(ports, {}, [](const control::OpenPort &port) { return std::tie(port.port, port.address); });
        ports.erase(std::unique(ports.begin(), ports.end()), ports.end());
    }
    return result;
}

void Discovery::findOwners(std::vector<os::Listener> listeners, const QList<Subject> &subjects) {
    const ProcessFamily family = ProcessFamily::now();
    std::vector<std::int64_t> pids;
    QHash<std::int64_t, std::int64_t> keepers;
    for (const Subject &subject : subjects) {
        for (const std::int64_t pid : family.treeOf(subject.roots)) {
            pids.push_back(pid);
            keepers.insert(pid, subject.roots.keeper);
        }
    }
    os::findHolders(listeners, pids);
    for (const os::Listener &listener : listeners)
        if (const std::int64_t keeper = keepers.value(listener.pid); keeper != 0)
            m_sockets[listener.id] = {keeper, QString::fromStdString(os::holderName(listener.pid))};
}

control::OpenPort Discovery::describe(const os::Listener &listener, const config::Service &service) {
    const QHostAddress address = addressOf(listener);
    QString scheme = schemeInFile(service, listener.port);
    if (const auto run = m_runs.find(service.name); scheme.isEmpty() && run != m_runs.end()) {
        if (!run->schemes.contains(listener.port))
            run->schemes.insert(webPortsIn(run->output.news()));
        scheme = run->schemes.value(listener.port);
    }
    if (scheme.isEmpty())
        scheme = schemeByCustom(m_sockets[listener.id].program, listener.port);
    return {listener.port, address.toString(),
            scheme.isEmpty() ? QString() : webAddress(scheme, address, listener.port)};
}

} // namespace lastcall::ports
