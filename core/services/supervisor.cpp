#include "core/services/supervisor.h"

#include "core/services/dependency_rules.h"

#include <algorithm>

namespace lastcall::services {
namespace {

using control::Reply;
using Node = ServiceGraph::Node;
using ServiceState = Service::State;

/// Whoever waits for a service that restarts without limit gets an answer after this many crashes.
constexpr int crashesWorthWaitingFor = 6;

bool isFinishedTask(const Node &node) {
    return node.service->config().task && node.service->state() == ServiceState::Finished;
}

bool isBusy(const Node &node) {
    const ServiceState state = node.service->state();
    return node.service->isActive() || state == ServiceState::Waiting || state == ServiceState::BackingOff;
}

} // namespace

Supervisor::Supervisor(const QList<config::Service> &services, Launcher &launcher) : m_launcher(launcher) {
    for (const int index : m_graph.assign(services, launcher))
        connectService(index);
}

void Supervisor::start(const QStringList &names, const Done &done) {
    const auto named = select(names, true, done);
    if (!named)
        return;
    m_startedAll |= names.isEmpty();
    const auto automatic = [](const Node &node) {
        return node.service->config().autostart && !(node.wanted && isFinishedTask(node));
    };
    bringUp(names.isEmpty() ? where(automatic) : *named, done);
}

void Supervisor::stop(const QStringList &names, const Done &done) {
    const auto named = select(names, false, done);
    if (!named)
        return;
    m_startedAll &= !names.isEmpty();
    Indices all = names.isEmpty() ? where([](const Node &) { return true; }) : m_graph.withDependents(*named);
    // A task that has done its work is not undone by the stop of what it needed.
    std::erase_if(all, [&](int index) {
        return !names.isEmpty() && isFinishedTask(m_graph[index]) && !std::ranges::binary_search(*named, index);
    });
    bringDown(all, done);
}

void Supervisor::restart(const QStringList &names, const Done &done) {
    const auto selected = select(names, true, done);
    if (!selected)
        return;
    const Indices named = names.isEmpty() ? where(isBusy) : *selected;
    Indices all = m_graph.withDependents(named);
    std::erase_if(all, [&](int index) { return !isBusy(m_graph[index]) && !std::ranges::binary_search(named, index); });
    QHash<QString, int> orders;
    for (const int index : all)
        orders.insert(service(index).config().name, m_graph[index].orders + 1);
    bringDown(all, [this, orders, done](const Reply &reply) {
        if (reply.code == Reply::Code::ShuttingDown || m_reloading) {
            done(m_reloading ? Reply{Reply::Code::Failed, "a reload came in between"} : reply);
            return;
        }
        const Indices back =
            where([&](const Node &node) { return orders.value(node.service->config().name, -1) == node.orders; });
        for (const int index : back)
            service(index).countRestart();
        bringUp(back, done);
    });
}

void Supervisor::kill(const QStringList &names, const Done &done) {
    const auto named = select(names, false, done);
    if (!named)
        return;
    const Indices all = names.isEmpty() ? where(isBusy) : *named;
    for (const int index : all)
        if (service(index).isActive())
            service(index).kill();
    bringDown(all, done);
}

void Supervisor::waitUntilReady(const Done &done) {
    if (!select({}, false, done))
        return;
    m_waiters.push_back({true, namesOf(where([](const Node &node) { return node.wanted; })), done});
    schedule();
}

void Supervisor::reconfigure(const QList<config::Service> &services, std::function<void()> swap, const Done &done) {
    if (!select({}, true, done))
        return;
    QStringList changed;
    QStringList needing; // Running services with new dependencies, which have to be brought up.
    Indices outgoing = where([](const Node &) { return true; });
    std::vector<bool> stays(outgoing.size());
    for (const config::Service &config : services) {
        const int index = m_graph.indexOf(config.name);
        if (index < 0)
            continue;
        const bool same = sameProcess(service(index).config(), config);
        stays[static_cast<std::size_t>(index)] = same;
        if (!same && m_graph[index].wanted)
            changed.append(config.name);
        else if (isBusy(m_graph[index]) && config.dependsOn != service(index).config().dependsOn)
            needing.append(config.name);
    }
    std::erase_if(outgoing, [&](int index) -> bool { return stays[static_cast<std::size_t>(index)]; });
    QStringList removed = namesOf(outgoing);

    m_reloading = true;
    bringDown(outgoing, [=, this, swap = std::move(swap)](const Reply &stopReply) mutable {
        m_reloading = false;
        if (stopReply.code == Reply::Code::ShuttingDown) {
            done(stopReply);
            return;
        }
        const Indices added = m_graph.assign(services, m_launcher);
        Indices incoming = std::get<Indices>(m_graph.resolve(changed + needing));
        for (const QString &name : std::as_const(changed))
            service(m_graph.indexOf(name)).countRestart();
        for (const int index : added) {
            connectService(index);
            if (m_startedAll && service(index).config().autostart)
                incoming.push_back(index);
        }
        swap();
        removed.removeIf([this](const QString &name) { return m_graph.indexOf(name) >= 0; });
        QStringList summary;
        for (const auto &[verb, names] :
             {std::pair("restarted ", changed), std::pair("added ", namesOf(added)), std::pair("removed ", removed)})
            if (!names.isEmpty())
                summary.append(verb + names.join(", "));
        bringUp(incoming, [done, summary](const Reply &reply) {
            done(reply.ok() ? Reply{.message = summary.isEmpty() ? "no service needed a restart" : summary.join("; ")}
                            : reply);
        });
    });
}

void Supervisor::freeze() {
    m_frozen = true;
    for (int index = 0; index < size(); ++index)
        service(index).freeze();
    m_reloading = false;
    for (const Waiter &waiter : std::exchange(m_waiters, {}))
        waiter.done(Reply::shuttingDown());
}

void Supervisor::connectService(int index) {
    Service *one = &service(index);
    connect(one, &Service::changed, this, [this, one] {
        emit serviceChanged(m_graph.indexOf(one->config().name));
        schedule();
    });
    connect(one, &Service::noted, this,
            [this, one](const QString &text, bool problem) { emit noted(one->config().name + ' ' + text, problem); });
    connect(one, &Service::cameToEnd, this, [this, one](bool failed, int exitStatus) {
        m_endedByItself = true;
        if (applies(one->config().endsStack, failed) && !m_stackEnd)
            m_stackEnd = {one->config().name, exitStatus};
    });
}

std::optional<Supervisor::Indices> Supervisor::select(const QStringList &names, bool starts, const Done &done) const {
    const auto resolved = m_graph.resolve(names);
    if (const auto *problem = std::get_if<QString>(&resolved))
        done({Reply::Code::Invalid, *problem});
    else if (m_frozen)
        done(Reply::shuttingDown());
    else if (starts && m_reloading)
        done({Reply::Code::Failed, "a reload is in progress; try again when it is over"});
    else
        return std::get<Indices>(resolved);
    return std::nullopt;
}

Supervisor::Indices Supervisor::where(const std::function<bool(const Node &)> &test) const {
    Indices found;
    for (int index = 0; index < size(); ++index)
        if (test(m_graph[index]))
            found.push_back(index);
    return found;
}

QStringList Supervisor::namesOf(const Indices &indices) const {
    QStringList names;
    for (const int index : indices)
        names.append(service(index).config().name);
    return names;
}

void Supervisor::bringUp(const Indices &named, const Done &done) {
    const Indices all = m_graph.withDependencies(named);
    for (const int index : all) {
        Node &node = m_graph[index];
        const bool staysDone = node.wanted && isFinishedTask(node) && std::ranges::count(named, index) == 0;
        if (!staysDone && !node.service->isActive() && node.service->state() != ServiceState::Waiting)
            node.service->reset();
        node.wanted = true;
        ++node.orders;
    }
    m_endedByItself = false;
    m_waiters.push_back({true, namesOf(all), done});
    schedule();
}

void Supervisor::bringDown(const Indices &indices, const Done &done) {
    for (const int index : indices) {
        m_graph[index].wanted = false;
        ++m_graph[index].orders;
    }
    m_endedByItself = false;
    m_waiters.push_back({false, namesOf(indices), done});
    schedule();
}

void Supervisor::schedule() {
    if (!m_frozen && !std::exchange(m_scheduled, true))
        QMetaObject::invokeMethod(this, &Supervisor::reconcile, Qt::QueuedConnection);
}

void Supervisor::reconcile() {
    if (m_frozen)
        return;
    if (!m_stackEnd) {
        stopUnwanted();
        startWanted();
    }
    m_scheduled = false;
    answerWaiters();
    if (m_stackEnd) {
        emit stackEnded(m_stackEnd->first, m_stackEnd->second);
    } else if (m_endedByItself && !m_scheduled && !m_reloading && where(isBusy).empty()) {
        m_endedByItself = false;
        const auto failed = [](const Node &node) { return node.service->state() == ServiceState::Failed; };
        emit allEnded(where(failed).empty() ? 0 : 1);
    }
}

void Supervisor::stopUnwanted() {
    // Whether a service, or anything that depends on it, is still on its way down.
    QList<bool> clearing(size());
    for (auto index = m_graph.startOrder().rbegin(); index != m_graph.startOrder().rend(); ++index) {
        const Node &node = m_graph[*index];
        const bool behind = std::ranges::any_of(node.dependents, [&](int dependent) { return clearing[dependent]; });
        clearing[*index] = behind || (!node.wanted && node.service->isActive());
        if (node.wanted)
            continue;
        if (!node.service->isActive() && node.service->state() != ServiceState::Stopped)
            node.service->reset();
        else if (node.service->isActive() && !behind)
            node.service->stop(Service::Timeout::Own);
    }
}

void Supervisor::startWanted() {
    // A task that is done passes on what it would be waiting for: a restarting database holds back the web server
    // even though the migration between them does not run again.
    QList<QStringList> passedOn(size());
    for (const int index : m_graph.startOrder()) {
        const Node &node = m_graph[index];
        const ServiceState state = node.service->state();
        const bool due =
            state == ServiceState::Stopped || state == ServiceState::Waiting || state == ServiceState::Blocked;
        if (!node.wanted || (!due && !isFinishedTask(node)))
            continue;
        QStringList pending;
        const Node *blocker = nullptr;
        for (const ServiceGraph::Edge &edge : node.dependencies) {
            const Node &dependency = m_graph[edge.target];
            const Verdict verdict = verdictOn(dependency, edge.condition);
            if (verdict == Verdict::Wait || (verdict == Verdict::Never && m_reloading && !dependency.wanted))
                pending.append(dependency.service->config().name);
            else if (verdict == Verdict::Never)
                blocker = &dependency;
            pending += passedOn[edge.target];
        }
        pending.removeDuplicates();
        if (!due)
            passedOn[index] = pending;
        else if (blocker)
            node.service->block(blocker->service->config().name,
                                blocker->service->state() == ServiceState::Failed ? "failed" : "is not running");
        else if (!pending.isEmpty())
            node.service->wait(pending);
        else
            node.service->launch();
    }
}

void Supervisor::answerWaiters() {
    std::list<Waiter> answered;
    for (auto waiter = m_waiters.begin(); waiter != m_waiters.end();) {
        for (; waiter->settled < waiter->names.size(); ++waiter->settled) {
            const int index = m_graph.indexOf(waiter->names[waiter->settled]);
            if (index >= 0 && !hasSettled(m_graph[index], waiter->forReady))
                break;
        }
        const auto current = waiter++;
        if (current->settled == current->names.size())
            answered.splice(answered.end(), m_waiters, current);
    }
    for (const Waiter &waiter : answered)
        waiter.done(replyTo(waiter));
}

bool Supervisor::hasSettled(const Node &node, bool forReady) {
    const Service &one = *node.service;
    if (!forReady)
        return !one.isActive() || (node.wanted && one.state() != ServiceState::Stopping);
    return verdictOn(node, config::Dependency::Condition::Ready) != Verdict::Wait ||
           one.status().crashes >= crashesWorthWaitingFor;
}

Reply Supervisor::replyTo(const Waiter &waiter) const {
    QStringList problems;
    for (const QString &name : waiter.names) {
        const int index = m_graph.indexOf(name);
        if (index < 0)
            continue;
        const Node &node = m_graph[index];
        const control::ServiceStatus &status = node.service->status();
        if (node.wanted != waiter.forReady)
            problems.append(name + (node.wanted ? " was started again meanwhile" : " was stopped meanwhile"));
        else if (waiter.forReady && verdictOn(node, config::Dependency::Condition::Ready) != Verdict::Go)
            problems.append(name + ": " + (status.detail.isEmpty() ? status.lastExit : status.detail));
    }
    return problems.isEmpty() ? Reply() : Reply{Reply::Code::Failed, problems.join('\n')};
}

} // namespace lastcall::services
