#include "app/cli/requests.h"
#include "app/cli/verbs.h"
#include "core/control/running_names.h"

#include <QFileInfo>

namespace lastcall::cli {
namespace {

using control::StackClient;

/// A line on the services that the call does not name, and that were stopped or restarted with those that it does.
QString lineOnDependents(const Call &call, const Target &target, const QString &deed, const control::Snapshot &before,
                         const control::Snapshot &after) {
    config::ServiceNames names = control::namesOfRunning(after);
    // The engine may be too old to know groups, or not have reloaded since this one was written.
    if (names.unknown(call.words)) {
        const config::Loaded file = config::loadStack(target.file, config::inheritedVariables());
        for (const config::Group &group : file.stack ? file.stack->groups : QList<config::Group>())
            names.add(group);
    }
    const QStringList others = control::takenAlong(names.expand(call.words), before, after);
    if (others.isEmpty())
        return {};
    return "also " + deed + ' ' + others.join(", ") +
           (others.size() == 1 ? ", which depends on " : ", which depend on ") + call.words.join(" or ");
}

/// `deed` is what the request does to the dependents of its services, if anything.
int askAboutServices(const Call &call, void (StackClient::*request)(const QStringList &, StackClient::Done),
                     const QString &deed = {}) {
    const Target target = findTarget(call);
    control::Snapshot before;
    const auto send = [&](StackClient &client, const config::ServiceNames &names, const StackClient::Done &done) {
        const QStringList services = names.withoutGroups(call.words);
        if (deed.isEmpty() || services.isEmpty())
            return (client.*request)(services, done);
        client.ping([&](const control::Reply &) { before = client.snapshot(); }); // The engine answers this first.
        (client.*request)(services, [&, done](control::Reply reply) {
            const QString line =
                reply.ok() ? lineOnDependents(call, target, deed, before, client.snapshot()) : QString();
            reply.message += reply.message.isEmpty() || line.isEmpty() ? line : '\n' + line;
            done(reply);
        });
    };
    return askAboutNames(target, send);
}

} // namespace

int runStart(const Call &call) {
    return askAboutServices(call, &StackClient::start);
}

int runStop(const Call &call) {
    return call.options.isSet("force") ? askAboutServices(call, &StackClient::kill)
                                       : askAboutServices(call, &StackClient::stop, "stopped");
}

int runRestart(const Call &call) {
    return askAboutServices(call, &StackClient::restart, "restarted");
}

int runReload(const Call &call) {
    return askAndConclude(findTarget(call), [](StackClient &client, const StackClient::Done &done) {
        client.reload([&client, done](const control::Reply &reply) {
            const QFileInfo local(config::localFileFor(client.paths().file()));
            // Only an engine of version 0.1 sends nothing about pending changes.
            if (client.isConnected() && !client.snapshot().pending && local.exists())
                warn("the stack was started by an older Lastcall, which does not read " + local.fileName() +
                     "; `lastcall down`, then `lastcall up`");
            done(reply);
        });
    });
}

} // namespace lastcall::cli
