// The engine as its clients see it.

#include "core/engine/engine.h"

#include "core/config/load.h"
#include "core/control/planned_snapshot.h"
#include "core/engine/added_hooks.h"

namespace lastcall::engine {

using control::Reply;
using control::Verb;

control::Snapshot Engine::snapshot() const {
    control::Snapshot snapshot =
        control::plannedSnapshot(m_state.stack, {m_state.added, m_pastNeeds, m_session->limit()});
    snapshot.file = m_lock.paths().file();
    snapshot.pid = os::ownPid();
    snapshot.owned = m_hasOwner;
    for (int index = 0; index < m_supervisor->size(); ++index)
        snapshot.services[index] = service(index);
    const bool journalled = !m_journal.tablePath().isEmpty();
    snapshot.protections = {{"signals", true, "Ctrl+C, a closed terminal and a request to end all shut down in order"},
                            {"recovery", journalled,
                             journalled ? "if the engine is killed, another takes over the shutdown"
                                        : "the journal cannot be written, so order is lost if the engine is killed"}};
    snapshot.protections += m_session->protections();
    snapshot.warnings = m_warnings;
    snapshot.shutdown = shutdownReport();
    return snapshot;
}

const control::ServiceStatus &Engine::service(int index) const {
    return m_supervisor->service(index).status();
}

std::optional<store::Report> Engine::shutdownReport() const {
    return m_shutdown ? std::optional(m_shutdown->report()) : std::nullopt;
}

void Engine::handle(const control::Request &request, const control::ReplyHandler &done) {
    // Until the session has had its say, nothing is started, and so nothing can be waited for.
    if (!m_settled && !m_shutdown && request.verb != Verb::Down) {
        m_early.emplace_back(request, done);
        return;
    }
    switch (request.verb) {
    case Verb::Start:
        return m_supervisor->start(request.services, done);
    case Verb::Stop:
        return m_supervisor->stop(request.services, done);
    case Verb::Restart:
        return m_supervisor->restart(request.services, done);
    case Verb::Kill:
        return m_supervisor->kill(request.services, done);
    case Verb::Wait:
        return m_supervisor->waitUntilReady(done);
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
    case Verb::Status:
    case Verb::Watch:
    case Verb::Ping:
        break;
    }
    done({});
}

Reply Engine::addHook(const config::Hook &hook) {
    if (m_shutdown)
        return Reply::shuttingDown();
    const auto admitted = admitHook(hook, m_state);
    if (const auto *problem = std::get_if<QString>(&admitted))
        return {Reply::Code::Invalid, *problem};
    const auto &ready = std::get<config::Hook>(admitted);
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
    recordPlanChange(record::hookRemoved(name));
    note("hook " + name + " was removed", false);
    return {};
}

void Engine::reload(const control::ReplyHandler &done) {
    if (m_shutdown || m_incoming)
        return done(m_shutdown ? Reply::shuttingDown() : Reply{Reply::Code::Failed, "a reload is in progress already"});
    config::Loaded loaded = config::loadStack(m_folder->follow(m_lock.paths().file()), config::inheritedVariables());
    QStringList problems;
    for (const config::Diagnostic &diagnostic : loaded.stack ? loaded.warnings : loaded.errors)
        problems.append(diagnostic.text());
    if (!loaded.stack)
        return done({Reply::Code::Invalid, problems.join('\n')});
    if (const auto problem = planProblem(*loaded.stack, m_state.added))
        return done({Reply::Code::Invalid,
                     m_lock.paths().file() + ": it conflicts with a hook that was added at run time: " + *problem});

    m_incoming = std::move(loaded.stack);
    const auto swap = [this] {
        m_state.stack = *std::exchange(m_incoming, std::nullopt);
        m_launcher->setLogs(m_state.stack.logs);
        recordPlanChange(record::stackReplaced(m_state.stack));
        note("reloaded " + m_state.stack.file, false);
    };
    m_supervisor->reconfigure(m_incoming->services, swap, [done, problems](const Reply &reply) {
        done({reply.code, (problems + QStringList{reply.message}).join('\n')});
    });
}

} // namespace lastcall::engine
