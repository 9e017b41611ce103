#include "app/cli/engine_host.h"
#include "app/cli/requests.h"
#include "app/cli/verbs.h"
#include "core/store/report_archive.h"
#include "ui/terminal/shutdown_view.h"

#include <QDeadlineTimer>
#include <QEventLoop>
#include <QFileInfo>

namespace lastcall::cli {
namespace {

using namespace std::chrono_literals;
using control::StackClient;

constexpr int attemptsToReachSuccessor = 10;

/// Asks for the shutdown and shows it. Nothing if there is no engine, or it dies before the end.
std::optional<store::Report> followShutdown(StackClient &client, bool force) {
    terminal::Console console;
    const auto current = [&client] {
        store::Report report = client.snapshot().shutdown.value_or(store::Report());
        report.duration = client.shutdownElapsed();
        return report;
    };
    terminal::ShutdownView view(console, current, "`lastcall down --force` kills the rest.");
    QEventLoop loop;
    std::optional<store::Report> report;
    os::ProcessId engine;
    QObject::connect(&client, &StackClient::connected, &loop, [&] { engine = os::identify(client.snapshot().pid); });
    QObject::connect(&client, &StackClient::shutdownBegan, &view, &terminal::ShutdownView::begin);
    QObject::connect(&client, &StackClient::stepChanged, &view,
                     [&](int index) { view.showEnded(client.snapshot().shutdown->steps[index]); });
    QObject::connect(&client, &StackClient::shutdownFinished, &view, [&] {
        view.finish();
        report = current();
    });
    QObject::connect(&client, &StackClient::disconnected, &loop, &QEventLoop::quit);
    client.connectToEngine();
    client.down({.force = force});
    loop.exec();
    // Whoever runs `down` may count on nothing being left, the engine included.
    for (const QDeadlineTimer patience(3s); report && os::isAlive(engine) && !patience.hasExpired();)
        pause(1ms);
    return report;
}

} // namespace

int runDown(const Call &call) {
    const QString file = call.stackFile();
    StackClient client(file);
    const bool owed = engine::Journal::exists(client.paths());
    for (int attempts = 0;;) {
        if (const auto report = followShutdown(client, call.options.isSet("force")))
            return report->clean() ? Success : Failure;
        if (!engine::Journal::exists(client.paths()))
            break;
        // The engine has died. A keeper is calling for another, or else they are all dead and it falls to us.
        if (++attempts < attemptsToReachSuccessor) {
            pause(50ms);
            continue;
        }
        EngineHost host(file);
        const EngineHost::Locked locked = host.lock();
        if (locked == EngineHost::Locked::Failed)
            return Failure;
        if (locked == EngineHost::Locked::StackRuns)
            continue;
        if (host.recover(false) == EngineHost::Recovered::Refused)
            return Failure;
        break;
    }
    const QList<store::Report> last = owed ? store::loadReports(client.paths(), 1) : QList<store::Report>();
    if (!last.isEmpty())
        return last.first().clean() ? Success : Failure;
    if (!QFileInfo::exists(file))
        return fail(BadCall, "there is no stack file " + file + "; name one with -f");
    print("the stack is not running\n");
    return Success;
}

} // namespace lastcall::cli
