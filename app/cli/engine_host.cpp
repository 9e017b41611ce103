#include "app/cli/engine_host.h"

#include "app/cli/background.h"
#include "app/cli/call.h"
#include "app/cli/requests.h"
#include "ui/terminal/shutdown_view.h"

#include <QDeadlineTimer>
#include <QEventLoop>

namespace lastcall::cli {
namespace {

using namespace std::chrono_literals;
using engine::Engine;
using engine::Journal;

/// How long the lock's holder may go without answering.
constexpr auto silentHolderTime = 10s;
/// An engine that dies at every attempt must not be started for ever.
constexpr int mostTakeOvers = 20;

QStringList namesIn(const config::Stack &stack) {
    QStringList names;
    for (const config::Service &service : stack.services)
        names.append(service.name);
    for (const config::Hook &hook : stack.hooks)
        names.append(hook.name);
    return names;
}

/// An engine's output and progress, on this process's streams.
class EngineDisplay {
public:
    EngineDisplay(Engine &engine, const config::Stack &stack)
        : m_view(
              m_console, [&engine] { return engine.shutdown()->report(); }, "Ctrl+C again kills the rest.") {
        using terminal::Console;
        using terminal::ShutdownView;
        m_console.expect(namesIn(stack));
        QObject::connect(&engine, &Engine::planChanged, &m_console,
                         [this](const config::Stack &changed) { m_console.expect(namesIn(changed)); });
        QObject::connect(&engine, &Engine::noted, &m_console, &Console::note);
        QObject::connect(&engine, &Engine::output, &m_console, &Console::output);
        QObject::connect(&engine, &Engine::outputEnded, &m_console, &Console::endOutput);
        QObject::connect(&engine, &Engine::shutdownBegan, &m_view, &ShutdownView::begin);
        QObject::connect(&engine, &Engine::stepEnded, &m_view,
                         [this, &engine](int index) { m_view.showEnded(engine.shutdown()->step(index)); });
        QObject::connect(&engine, &Engine::finished, &m_view, &ShutdownView::finish);
    }

private:
    terminal::Console m_console;
    terminal::ShutdownView m_view;
};

bool outputIsRead() {
    return !terminal::isDiscarded(terminal::Stream::Out);
}

} // namespace

EngineHost::EngineHost(const QString &stackFile) : m_lock(store::StackPaths(stackFile)) {
    connect(&m_signals, &control::TriggerSignals::triggered, this, [this](const control::SignalTrigger &trigger) {
        m_signalStatus = m_signalStatus.value_or(trigger.exitStatus);
    });
}

EngineHost::Locked EngineHost::lock() {
    std::optional<control::StackClient> client;
    QDeadlineTimer patience(silentHolderTime);
    for (bool told = false; !m_signalStatus; pause(20ms)) {
        const auto result = m_lock.tryLock();
        if (result == engine::StackLock::Result::Taken)
            return Locked::Yes;
        if (result == engine::StackLock::Result::Failed || patience.hasExpired()) {
            fail(Failure, m_lock.problem().value_or("another engine holds the lock of " + m_lock.paths().file() +
                                                    ", and does not answer; it may be suspended, or in another login"));
            break;
        }
        if (!client)
            client.emplace(m_lock.paths().file());
        client->connectToEngine();
        if (!client->isConnected())
            continue;
        if (!client->snapshot().shutdown)
            return Locked::StackRuns;
        if (!std::exchange(told, true))
            fail(Failure, "waiting for the shutdown that is in progress");
        patience.setRemainingTime(silentHolderTime);
    }
    return Locked::Failed;
}

EngineHost::Recovered EngineHost::recover(bool prompt) {
    auto found = Journal::find(m_lock.paths());
    if (found && found->content.version > engine::journalVersion) {
        fail(Failure, "a newer Lastcall left a shutdown unfinished in " + found->folder +
                          "; run `lastcall recover` with that version");
        return Recovered::Refused;
    }
    if (found && !found->content.state)
        fail(Failure, "the last run did not end in order, and its journal is damaged, so its cleanup cannot be done; "
                      "it is kept as " +
                          Journal::setAside(*found));
    if (!found || !found->content.state) {
        Journal::tidy(m_lock.paths());
        os::removeFile(m_lock.paths().controlSocket().toStdString());
        os::removeFile(m_lock.paths().announcement().toStdString());
        return Recovered::Nothing;
    }
    if (prompt && found->content.state->takeOvers >= mostTakeOvers)
        return Recovered::Refused;

    std::optional<EngineDisplay> display;
    Engine engine(m_lock, {.echo = outputIsRead()});
    display.emplace(engine, found->content.state->stack);
    engine.recover(found->folder, std::move(*found->content.state), prompt);
    execute(engine);
    return engine.shutdown()->report().clean() ? Recovered::Clean : Recovered::Unclean;
}

int EngineHost::run(config::Stack stack, Engine::Options options, bool background) {
    // The display is the last to go, so that a slow reader does not keep clients or the session waiting.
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
