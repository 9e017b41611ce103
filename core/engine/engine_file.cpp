// The requests for which the engine reads the stack's file again.

#include "core/engine/engine.h"

#include "core/config/load.h"
#include "core/engine/added_hooks.h"

#include <QFileInfo>

namespace lastcall::engine {
namespace {

QStringList diagnosticLines(const QList<config::Diagnostic> &diagnostics) {
    QStringList lines;
    for (const config::Diagnostic &diagnostic : diagnostics)
        lines.append(diagnostic.text());
    return lines;
}

/// For each service that is launched as it was, because the file no longer has it.
QStringList linesOnRemoved(const config::Stack &next, const QSet<QString> &launched, const QStringList &removed) {
    QStringList lines;
    for (const config::Service &service : next.services)
        if (launched.contains(service.name) && removed.contains(service.name))
            lines.append(service.name + " is no longer in the file, so it keeps its old settings; "
                                        "`lastcall reload` removes it");
    return lines;
}

/// Puts lines before a reply's own message.
control::ReplyHandler prefaced(const control::ReplyHandler &done, const QStringList &lines) {
    return [done, lines](control::Reply reply) {
        reply.message = (reply.message.isEmpty() ? lines : lines + QStringList{reply.message}).join('\n');
        done(reply);
    };
}

/// The names of all these stacks. Where they differ on a name, the earlier one counts.
config::ServiceNames namesOfAll(std::initializer_list<const config::Stack *> stacks) {
    config::ServiceNames names;
    for (const config::Stack *stack : stacks) {
        for (const config::Service &service : stack->services)
            if (names.resolve(service.name).isEmpty())
                names.add(service);
        for (const config::Group &group : stack->groups)
            names.add(group);
    }
    return names;
}

} // namespace

void Engine::checkFile() {
    if (!m_shutdown)
        readFile();
}

config::Loaded Engine::readFile(ports::LedgerUse use) {
    const auto choose = [this, use](const config::PortRequest &request) {
        QList<config::Service> settled = wantedStack().services;
        if (use == ports::LedgerUse::Renew)
            settled.removeIf([this](const config::Service &service) { return !m_supervisor->runOf(service.name); });
        return ports::choosePorts(m_lock.paths(), request, use, config::automaticPortsOf(settled));
    };
    config::Loaded loaded = config::loadStack(m_folder->file(), config::inheritedVariables(), choose, &m_parsedFile);
    notePending(loaded);
    return loaded;
}

void Engine::notePending(const config::Loaded &file) {
    control::Pending pending{file.stack ? config::changesBetween(wantedStack(), *file.stack) : config::StackChanges(),
                             diagnosticLines(file.errors)};
    if (const auto conflict = file.stack ? conflictWithAdded(*file.stack, m_state.added) : std::nullopt)
        pending.errors.append(*conflict);
    if (std::exchange(m_pending, pending) != pending)
        m_server.snapshotChanged();
}

QStringList Engine::takeNewWarnings(const config::Loaded &file) {
    const QStringList told = std::exchange(m_options.toldWarnings, config::warningLines(file.warnings));
    QStringList lines = m_options.toldWarnings;
    lines.removeIf([&told](const QString &line) { return told.contains(line); });
    return lines;
}

void Engine::launchFromFile(const control::Request &request, const control::ReplyHandler &done) {
    using control::Reply;
    const bool restart = request.verb == control::Verb::Restart;
    QStringList named = config::ServiceNames(wantedStack()).withoutGroups(request.services);
    const auto ask = [&](const std::optional<services::StackLife::FromFile> &file, const control::ReplyHandler &then) {
        m_supervisor->request(
            [&](services::StackLife &life, services::RequestId id) {
                restart ? life.restart(id, named, file) : life.start(id, named, file);
            },
            then);
    };
    if (m_shutdown)
        return ask({}, done);
    const QString path = m_folder->file();
    const config::Loaded loaded = readFile();
    if (!loaded.stack && !QFileInfo::exists(path)) {
        // A service that runs is not stopped if it could never be started again.
        const services::StackLife &life = m_supervisor->life();
        for (const QString &name : life.reachOf(named, restart, life.graph()).launched)
            if (const config::Service *service = life.graph().find(name);
                service && !QFileInfo::exists(m_folder->follow(service->cwd)))
                return done({Reply::Code::Failed, name + " cannot be launched, because its folder " + service->cwd +
                                                      " is gone; nothing was changed"});
        return ask({}, prefaced(done, {path + " is gone, so the services are as it last described them"}));
    }
    if (!loaded.stack)
        return done({Reply::Code::Invalid, m_pending.errors.join('\n')});

    const config::ServiceNames known = namesOfAll({&*loaded.stack, &wantedStack()});
    if (const auto unknown = known.unknown(request.services))
        return done({Reply::Code::Invalid, *unknown});
    named = known.withoutGroups(request.services);

    services::StackLife::FromFile file;
    for (const config::Service &service : loaded.stack->services)
        if (service.autostart)
            file.automatic.insert(service.declared);
    if (m_pending.changes.isEmpty())
        return ask(file, prefaced(done, takeNewWarnings(loaded)));

    const auto reach = m_supervisor->life().reachOf(named, restart, services::ServiceGraph(loaded.stack->services));
    config::Stack next = config::withServicesFrom(*loaded.stack, wantedStack(), reach.launched, reach.staying);
    if (config::ServiceNames(next.services).unknown(named))
        return done(
            {Reply::Code::Invalid, "the file gives a running service other replicas; `lastcall reload` applies that"});
    if (const auto problem = planProblem(next, m_state.added)) {
        if (!m_pending.errors.isEmpty()) // A reload would be refused too.
            return done({Reply::Code::Invalid, m_pending.errors.join('\n')});
        return done({Reply::Code::Invalid, path +
                                               ": these services cannot be taken from it without the rest, because " +
                                               *problem + "; `lastcall reload` applies all of it"});
    }
    const QStringList lines = takeNewWarnings(loaded) + linesOnRemoved(next, reach.launched, m_pending.changes.removed);
    if (next != wantedStack()) {
        file.services = next.services;
        m_incoming = std::move(next);
        notePending(loaded);
    }
    ask(file, prefaced(done, lines + lostOrders(wantedStack(), m_state.added)));
}

void Engine::stopServices(const control::Request &request, const control::ReplyHandler &done) {
    config::ServiceNames known = namesOfAll({&wantedStack(), &m_state.stack});
    QStringList asked = request.services;
    // A group that has just been written needs no reload before it can be stopped, and such a service is stopped
    // already.
    if (!m_shutdown && known.unknown(asked)) {
        const config::Stack file = readFile().stack.value_or(config::Stack());
        for (const config::Group &group : file.groups)
            known.add(group);
        const config::ServiceNames inFile(file);
        asked.removeIf([&](const QString &name) { return known.unknown({name}) && !inFile.unknown({name}); });
        if (asked.isEmpty())
            return done({});
    }
    if (const auto unknown = known.unknown(asked))
        return done({control::Reply::Code::Invalid, *unknown});
    const QStringList named = known.withoutGroups(asked);
    m_supervisor->request(
        [&](services::StackLife &life, services::RequestId id) {
            request.verb == control::Verb::Kill ? life.kill(id, named) : life.stop(id, named);
        },
        done);
}

void Engine::reload(const control::ReplyHandler &done) {
    using control::Reply;
    if (m_shutdown)
        return done(Reply::shuttingDown());
    const config::Loaded loaded = readFile(ports::LedgerUse::Renew);
    if (!loaded.stack || !m_pending.errors.isEmpty())
        return done({Reply::Code::Invalid, m_pending.errors.join('\n')});
    m_options.toldWarnings = config::warningLines(loaded.warnings);
    const QStringList lines = m_options.toldWarnings + lostOrders(*loaded.stack, m_state.added);
    m_incoming = loaded.stack;
    notePending(loaded);
    m_supervisor->request(
        [&](services::StackLife &life, services::RequestId id) { life.reload(id, loaded.stack->services); },
        prefaced(done, lines));
}

void Engine::adoptIncoming() {
    m_state.stack = *std::exchange(m_incoming, std::nullopt);
    m_launcher->setLogs(m_state.stack.logs);
    recordPlanChange(record::stackReplaced(m_state.stack));
    note((m_pending.isEmpty() ? "reloaded " : "took the services that are launched from ") + m_state.stack.file, false);
}

} // namespace lastcall::engine
