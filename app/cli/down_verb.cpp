#include "app/cli/active_stacks.h"
#include "app/cli/engine_host.h"
#include "app/cli/requests.h"
#include "app/cli/verbs.h"
#include "core/store/report_archive.h"
#include "ui/terminal/shutdown_view.h"
#include "ui/terminal/stack_list.h"

#include <QDeadlineTimer>
#include <QEventLoop>
#include <QFileInfo>

#include <list>

namespace lastcall::cli {
namespace {

using namespace std::chrono_literals;
using control::StackClient;

/// How often `down` looks for the engine that takes over from a dead one, before it takes over itself.
constexpr int attemptsToReachSuccessor = 10;
/// How long `down --force` waits for an engine that does not answer.
constexpr auto forcedPatience = 3s;

/// What came of one connection to an engine.
struct Followed {
    std::optional<store::Report> report; ///< Nothing if there was no engine, or it died before the end.
    bool unreachable = false;            ///< The engine does not answer, and could not be replaced.
};

/// Whoever runs `down` may count on nothing being left, the engine included.
void awaitExit(const os::ProcessId &engine) {
    for (const QDeadlineTimer patience(3s); os::isAlive(engine) && !patience.hasExpired();)
        pause(1ms);
}

/// Asks for the shutdown, and shows it for as long as the connection lasts.
Followed followShutdown(const store::StackPaths &paths, bool force) {
    StackClient client(paths);
    terminal::Console console;
    const auto current = [&client] {
        store::Report report = client.snapshot().shutdown.value_or(store::Report());
        report.duration = client.shutdownElapsed();
        return report;
    };
    terminal::ShutdownView view(console, current, "`lastcall down --force` kills the rest.");
    QEventLoop loop;
    Followed followed;
    QObject::connect(&client, &StackClient::shutdownBegan, &view, &terminal::ShutdownView::begin);
    QObject::connect(&client, &StackClient::stepChanged, &view,
                     [&](int index) { view.showEnded(client.snapshot().shutdown->steps[index]); });
    QObject::connect(&client, &StackClient::shutdownFinished, &view, [&] {
        view.finish();
        followed.report = current();
    });
    QObject::connect(&client, &StackClient::disconnected, &loop, &QEventLoop::quit);
    {
        const control::EngineMonitor monitor(client, control::EngineMonitor::Remedy::Replace,
                                             force ? forcedPatience : control::EngineMonitor::usualPatience);
        QObject::connect(&monitor, &control::EngineMonitor::noted,
                         [&](const QString &text) { console.note(text, true); });
        QObject::connect(&monitor, &control::EngineMonitor::gaveUp, [&](const QString &reason) {
            console.note(reason, true);
            followed.unreachable = true;
            loop.quit();
        });
        client.connectToEngine();
        client.down({.force = force});
        loop.exec();
    }
    if (followed.report)
        awaitExit(client.engineProcess());
    return followed;
}

/// Sees a stack's shutdown through, across any number of engines, and gives the exit status. `wasActive` says that the
/// stack was running or interrupted when the verb began.
int bringDown(const store::StackPaths &paths, bool force, bool wasActive) {
    for (int attempts = 0;;) {
        const Followed followed = followShutdown(paths, force);
        if (followed.report || followed.unreachable)
            return followed.report && followed.report->clean() ? Success : Failure;
        if (!engine::Journal::exists(paths))
            break;
        // The engine has died. Its keepers are starting another, unless they have all died too.
        if (++attempts < attemptsToReachSuccessor) {
            pause(50ms);
            continue;
        }
        EngineHost host(paths);
        const EngineHost::Locked locked = host.lock();
        if (locked == EngineHost::Locked::Failed)
            return Failure;
        if (locked == EngineHost::Locked::StackRuns)
            continue;
        const EngineHost::Recovered recovered = host.recover(false);
        if (recovered == EngineHost::Recovered::Nothing)
            break;
        return recovered == EngineHost::Recovered::Clean ? Success : Failure;
    }
    // The shutdown may have ended while no connection was open.
    const QList<store::Report> last = wasActive ? store::loadReports(paths, 1) : QList<store::Report>();
    if (last.isEmpty()) {
        print("the stack is not running\n");
        return Success;
    }
    terminal::Console console;
    terminal::ShutdownView(console, [&last] { return last.first(); }, {}).finish();
    return last.first().clean() ? Success : Failure;
}

int bringAllDown(bool force) {
    const QList<ActiveStack> stacks = activeStacks();
    if (stacks.isEmpty())
        print("no stack is running\n");
    // All are asked now, so that they stop side by side. Their progress is then shown for one after another.
    std::list<StackClient> clients;
    for (const ActiveStack &stack : stacks) {
        StackClient &client = clients.emplace_back(stack.paths);
        client.connectToEngine();
        client.down({.force = force});
    }
    int status = Success;
    for (const ActiveStack &stack : stacks) {
        print(stack.name + ": " + terminal::whereabouts(stack.paths.file(), stack.folder) + '\n');
        if (bringDown(stack.paths, force, true) != Success)
            status = Failure;
    }
    for (const StackClient &client : clients)
        awaitExit(client.engineProcess());
    return status;
}

} // namespace

int runDown(const Call &call) {
    const bool force = call.options.isSet("force");
    if (call.options.isSet("all"))
        return call.options.isSet("file") ? fail(BadCall, "--all means every stack, and -f means one; leave one out")
                                          : bringAllDown(force);
    const Target target = findTarget(call);
    if (target.ambiguous)
        return Failure;
    const bool wasActive = engine::Journal::exists(target.paths);
    if (!wasActive && !QFileInfo::exists(target.file) && !control::engineListens(target.paths))
        return fail(BadCall, "there is no stack file " + target.file + "; name one with -f");
    const int status = bringDown(target.paths, force, wasActive);
    // Once it has stopped, nothing leads from this folder to a stack that was started under another path.
    if (wasActive && target.paths.id() != store::StackPaths(call.stackFile()).id())
        warn("for its report and logs, name the file that it was started from: -f " + target.paths.file());
    if (wasActive)
        pointOutNeighbours(target);
    return status;
}

} // namespace lastcall::cli
