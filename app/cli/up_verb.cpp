#include "app/cli/background.h"
#include "app/cli/engine_host.h"
#include "app/cli/requests.h"
#include "app/cli/target.h"
#include "app/cli/verbs.h"
#include "app/cli/wait_notices.h"
#include "core/config/service_names.h"
#include "core/engine/running_stacks.h"
#include "core/store/log_reader.h"
#include "ui/terminal/prefixes.h"
#include "ui/terminal/raw_mode.h"
#include "ui/terminal/stream.h"

namespace lastcall::cli {
namespace {

using Locked = EngineHost::Locked;
using Recovered = EngineHost::Recovered;

/// The size that services' terminals begin with, if a person is there: at this terminal, at the tray, or at the
/// terminal of the `up --detach` that started this process.
std::optional<screen::Size> attendedSize(const Call &call, const config::Stack &stack) {
    if (call.options.isSet("background"))
        return call.options.isSet("attended") ? std::optional(screen::Size()) : std::nullopt;
    if (!terminal::isTerminal(terminal::Stream::Out))
        return std::nullopt;
    // What a service wraps to its terminal's width is to fit beside its name.
    constexpr int narrowest = 40;
    terminal::Prefixes prefixes(false);
    for (const config::Service &service : stack.services)
        prefixes.expect({service.name});
    screen::Size size = terminal::RawMode::size();
    size.columns = std::max(size.columns - static_cast<int>(prefixes.of(store::engineLogName).size()), narrowest);
    return size;
}

int runDetached(const Call &call) {
    const QString file = call.stackFile();
    const bool owned = call.options.isSet("owned");
    QStringList arguments{"up", "--background", "--file=" + file};
    if (owned)
        arguments.append("--owned");
    if (owned || terminal::isTerminal(terminal::Stream::Out))
        arguments.append("--attended");
    if (const auto status = startInBackground(arguments + QStringList{"--"} + call.words))
        return *status;
    if (owned)
        return Success;

    control::StackClient client(file);
    const WaitNotices notices(client);
    const control::Reply reply = ask(client, [&](const control::ReplyHandler &done) { client.waitUntilReady(done); });
    if (reply.code == control::Reply::Code::ShuttingDown || reply.code == control::Reply::Code::NotRunning)
        return fail(Failure, "the stack ended before all of it was ready; see `lastcall logs`");
    const QString howToStop =
        call.options.isSet("file") ? "`lastcall down` with the same -f stops it" : "`lastcall down` stops it";
    if (reply.ok())
        print(client.snapshot().name + " is running in the background; " + howToStop + '\n');
    else
        conclude(client, reply);
    return reply.ok() ? Success : fail(Failure, "the rest of the stack is running; " + howToStop);
}

} // namespace

int runUp(const Call &call) {
    if (call.options.isSet("detach"))
        return runDetached(call);
    const QString file = call.stackFile();
    const store::StackPaths paths(file);
    EngineHost host(paths);
    config::Loaded loaded = loadAndExplain(file);
    std::optional<config::Stack> &stack = loaded.stack;
    if (!stack) {
        if (engine::Journal::exists(paths))
            warn("`lastcall down` stops what is left of the last run, whatever the file says now");
        pointOutNeighbours({paths, file});
        return BadCall;
    }
    if (const auto problem = config::ServiceNames(*stack).unknown(call.words))
        return fail(BadCall, *problem);
    if (!mayStart(file))
        return Failure;

    const Locked locked = host.lock();
    if (locked == Locked::StackRuns)
        return fail(Failure,
                    stack->name + " is already running; see `lastcall status`, or stop it with `lastcall down`");
    if (locked == Locked::Failed || host.recover(false) == Recovered::Refused || host.signalStatus())
        return host.signalStatus().value_or(Failure);
    // Only now that nothing is left of the last run does a taken port mean that someone else has it.
    if (!config::automaticPortsOf(stack->services).isEmpty()) {
        config::Loaded again =
            config::loadStack(file, config::inheritedVariables(), engine::portChooser(file, ports::LedgerUse::Renew));
        if (!again.stack)
            return fail(BadCall, again.errors.value(0).text());
        stack = std::move(again.stack);
    }
    const std::optional<screen::Size> attended = attendedSize(call, *stack);
    return host.run(std::move(*stack),
                    {.services = call.words,
                     .owned = call.options.isSet("owned"),
                     .attended = attended,
                     .toldWarnings = config::warningLines(loaded.warnings)},
                    call.options.isSet("background"));
}

int runRecover(const Call &call) {
    if (call.options.isSet("take-over")) {
        EngineHost host(store::StackPaths::recorded(call.options.value("file")));
        return host.tryLock() && host.recover(true) != Recovered::Refused ? Success : Failure;
    }
    const Target target = findTarget(call);
    if (target.ambiguous)
        return Failure;
    EngineHost host(target.paths);
    const Locked locked = host.lock();
    if (locked == Locked::Failed)
        return host.signalStatus().value_or(Failure);
    const Recovered recovered = locked == Locked::Yes ? host.recover(false) : Recovered::Nothing;
    if (recovered == Recovered::Nothing)
        print(locked == Locked::Yes ? "there is nothing to recover\n"
                                    : "the stack is running; there is nothing to recover\n");
    return recovered == Recovered::Nothing || recovered == Recovered::Clean ? Success : Failure;
}

} // namespace lastcall::cli
