// The engine as its clients see it.

#include "core/engine/engine.h"

#include "core/control/planned_snapshot.h"
#include "core/engine/added_hooks.h"

namespace lastcall::engine {

using control::Reply;
using control::Verb;
using services::RequestId;
using services::StackLife;

control::Snapshot Engine::snapshot() const {
    control::Snapshot snapshot =
        control::plannedSnapshot(m_state.stack, {m_state.added, m_pastNeeds, m_session->limit()});
    snapshot.file = m_lock.paths().file();
    snapshot.pid = os::ownPid();
    snapshot.owned = m_hasOwner;
    for (int index = 0; index < snapshot.services.size(); ++index)
        snapshot.services[index] = service(index);
    const bool journalled = !m_journal.tablePath().isEmpty();
    snapshot.protections = {{"signals", true, "Ctrl+C, a closed terminal and a request to end all shut down in order"},
                            {"recovery", journalled,
                             journalled ? "if the engine is killed, another takes over the shutdown"
                                        : "the journal cannot be written, so order is lost if the engine is killed"}};
    snapshot.protections += m_session->protections();
    snapshot.warnings = m_warnings;
    snapshot.pending = m_pending;
    snapshot.shutdown = shutdownReport();
    return snapshot;
}

const control::ServiceStatus &Engine::service(int index) const {
    return m_supervisor->life().service(index).status();
}

std::optional<store::Report> Engine::shutdownReport() const {
    return m_shutdown ? std::optional(m_shutdown->report()) : std::nullopt;
}

void Engine::handle(const control::Request &request, const control::ReplyHandler &done) {
    // Services are launched only once the system has said whether it can shelter them. Until then requests wait.
    if (!m_servicesLaunched && !m_shutdown && request.verb != Verb::Down) {
        m_early.emplace_back(request, done);
        return;
    }
    switch (request.verb) {
    case Verb::Start:
    case Verb::Restart:
        return launchFromFile(request, done);
    case Verb::Stop:
    case Verb::Kill:
        return stopServices(request, done);
    case Verb::Wait:
        return m_supervisor->request(&StackLife::awaitReady, done);
    case Verb::Reload:
        return reload(done);
    case Verb::AddHook:
        return done(addHook(request.hook));
    case Verb::RemoveHook:
        return done(removeHook(request.name));
    case Verb::Skip:
        if (!m_shutdown || !m_shutdown->skip(request.name))
            return done({Reply::Code::Invalid,
                         m_shutdown ? "there is no step named '" + request.name + '\'' : "no shutdown is in progress"});
        break;
    case Verb::Down:
        trigger({.name = request.trigger, .force = request.force, .allowed = request.allowed});
        break;
    case Verb::Own:
        m_ownerTimer.stop();
        m_hasOwner = true;
        m_server.snapshotChanged();
        break;
    case Verb::Attach:
        return done(attachViewer(request.name, request.address));
    case Verb::Status:
    case Verb::Watch:
    case Verb::Check:
    case Verb::Ports:
    case Verb::Ping:
        break;
    }
    done({});
}

Reply Engine::attachViewer(const QString &service, const QString &address) {
    if (!m_supervisor->life().graph().find(service))
        return {Reply::Code::Invalid, "there is no service named '" + service + '\''};
    if (address.isEmpty())
        return {Reply::Code::Invalid, "attach needs the address at which the viewer listens"};
    services::ServiceRun *run = m_supervisor->runOf(service);
    if (!run || !run->attachViewer(address))
        return {Reply::Code::Failed, service + (run ? " has no terminal" : " is not running")};
    return {};
}

Reply Engine::addHook(const config::Hook &hook) {
    if (m_shutdown)
        return Reply::shuttingDown();
    const auto admitted = admitHook(hook, m_state);
    if (const auto *problem = std::get_if<QString>(&admitted))
        return {Reply::Code::Invalid, *problem};
    config::Hook ready = std::get<config::Hook>(admitted);
    ready.cwd = m_folder->lastingPath(ready.cwd);
    if (const auto problem = m_incoming ? planProblem(*m_incoming, m_state.added + QList{ready}) : std::nullopt)
        return {Reply::Code::Invalid, *problem};
    m_state.added.append(ready);
    recordPlanChange(record::hookAdded(ready));
    note("hook " + hook.name + " was added", false);
    return {};
}

Reply Engine::removeHook(const QString &name) {
    if (m_shutdown)
        return Reply::shuttingDown();
    const auto named = [&](const config::Hook &hook) { return hook.name == name; };
    if (m_state.added.removeIf(named) + m_state.stack.hooks.removeIf(named) == 0)
        return {Reply::Code::Invalid, "there is no hook named '" + name + '\''};
    if (m_incoming)
        m_incoming->hooks.removeIf(named);
    recordPlanChange(record::hookRemoved(name));
    note("hook " + name + " was removed", false);
    if (!m_pending.errors.isEmpty()) // The hook may have been their cause.
        checkFile();
    return {};
}

} // namespace lastcall::engine
