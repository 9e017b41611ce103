#include "app/cli/requests.h"
#include "app/cli/verbs.h"

#include <QFileInfo>

namespace lastcall::cli {
namespace {

using control::StackClient;

int askAboutServices(const Call &call, void (StackClient::*request)(const QStringList &, StackClient::Done)) {
    return askAboutNames(findTarget(call),
                         [&](StackClient &client, const config::ServiceNames &names, const StackClient::Done &done) {
                             (client.*request)(names.withoutGroups(call.words), done);
                         });
}

} // namespace

int runStart(const Call &call) {
    return askAboutServices(call, &StackClient::start);
}

int runStop(const Call &call) {
    return askAboutServices(call, call.options.isSet("force") ? &StackClient::kill : &StackClient::stop);
}

int runRestart(const Call &call) {
    return askAboutServices(call, &StackClient::restart);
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
