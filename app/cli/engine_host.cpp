#include "app/cli/engine_host.h"

#include "app/cli/background.h"
#include "app/cli/call.h"
#include "app/cli/engine_display.h"
#include "app/cli/requests.h"
#include "core/control/engine_monitor.h"
#include "core/engine/recovery.h"

#include <QEventLoop>

namespace lastcall::cli {
namespace {

using namespace std::chrono_literals;
using engine::Engine;

bool outputIsRead() {
    return !terminal::isDiscarded(terminal::Stream::Out);
}

} // namespace

EngineHost::EngineHost(store::StackPaths paths) : m_lock(std::move(paths)) {
    connect(&m_signals, &control::TriggerSignals::triggered, this, [this](const control::SignalTrigger &trigger) {
        m_signalStatus = m_signalStatus.value_or(trigger.exitStatus);
    });
}

EngineHost::Locked EngineHost::lock() {
    control::StackClient client(m_lock.paths());
    const control::EngineMonitor monitor(client, control::EngineMonitor::Remedy::Resume);
    std::optional<QString> problem;
    connect(&monitor, &control::EngineMonitor::noted, &warn);
    connect(&monitor, &control::EngineMonitor::gaveUp, [&problem](const QString &reason) { problem = reason; });
    for (bool told = false; !m_signalStatus; pause(20ms)) {
        const auto result = m_lock.tryLock();
        if (result == store::StackLock::Result::Taken)
            return Locked::Yes;
        if (result == store::StackLock::Result::Failed)
            problem = m_lock.problem();
        if (problem) {
            warn(*problem);
            break;
        }
        client.connectToEngine();
        if (!client.isConnected())
            continue;
        if (!client.snapshot().shutdown)
            return Locked::StackRuns;
        if (!std::exchange(told, true))
            warn("waiting for the shutdown that is in progress");
    }
    return Locked::Failed;
}

EngineHost::Recovered EngineHost::recover(bool prompt) {
    using Verdict = engine::Leftovers::Verdict;
    engine::Leftovers leftovers = engine::examineLeftovers(m_lock, prompt);
    if (!leftovers.problem.isEmpty())
        warn(leftovers.problem);
    if (leftovers.verdict == Verdict::Refuse)
        return Recovered::Refused;
    if (leftovers.verdict == Verdict::Nothing)
        return leftovers.problem.isEmpty() ? Recovered::Nothing : Recovered::Lost;

    std::optional<EngineDisplay> display; // Outlives the engine, as in run().
    Engine engine(m_lock, {.echo = outputIsRead()});
    display.emplace(engine, leftovers.state.stack);
    engine.recover(leftovers.folder, std::move(leftovers.state), prompt);
    execute(engine);
    return engine.shutdown()->report().clean() ? Recovered::Clean : Recovered::Unclean;
}

int EngineHost::run(config::Stack stack, Engine::Options options, bool background) {
    // The display is destroyed after the engine: it may wait for a slow reader, and clients and a logout should not.
    std::optional<EngineDisplay> display;
    options.foreground = !background;
    options.echo = !background && outputIsRead();
    Engine engine(m_lock, std::move(options));
    if (!background)
        display.emplace(engine, stack);
    if (const auto problem = engine.run(std::move(stack)))
        return fail(Failure, *problem);
    if (background)
        leaveCaller();
    execute(engine);
    return engine.exitStatus();
}

void EngineHost::execute(Engine &engine) {
    QEventLoop loop;
    connect(&m_signals, &control::TriggerSignals::triggered, &engine, &Engine::trigger);
    connect(&engine, &Engine::finished, &loop, &QEventLoop::quit);
    loop.exec();
}

} // namespace lastcall::cli
