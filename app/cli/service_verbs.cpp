#include "app/cli/requests.h"
#include "app/cli/verbs.h"

namespace lastcall::cli {
namespace {

using control::StackClient;

int askAboutServices(const Call &call, void (StackClient::*request)(const QStringList &, StackClient::Done)) {
    return askAndConclude(findTarget(call), [&](StackClient &client, const StackClient::Done &done) {
        (client.*request)(call.words, done);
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
    return askAndConclude(findTarget(call),
                          [](StackClient &client, const StackClient::Done &done) { client.reload(done); });
}

} // namespace lastcall::cli
