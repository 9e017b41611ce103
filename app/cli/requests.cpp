#include "app/cli/requests.h"

#include "app/cli/call.h"
#include "app/cli/wait_notices.h"
#include "core/control/planned_snapshot.h"
#include "ui/terminal/stream.h"

#include <QDir>
#include <QEventLoop>
#include <QPointer>
#include <QTimer>

namespace lastcall::cli {

using control::Reply;

Reply ask(control::StackClient &client, const Send &send, control::EngineMonitor::Remedy remedy) {
    QEventLoop loop;
    Reply answer;
    // The client keeps this after the monitor has given up, and may call it when this function has long returned.
    const auto done = [&answer, waiting = QPointer(&loop)](const Reply &reply) {
        if (!waiting)
            return;
        answer = reply;
        waiting->quit();
    };
    const control::EngineMonitor monitor(client, remedy);
    QObject::connect(&monitor, &control::EngineMonitor::noted, &warn);
    QObject::connect(&monitor, &control::EngineMonitor::gaveUp, [&](const QString &reason) {
        const bool sent = client.isConnected() && remedy != control::EngineMonitor::Remedy::None;
        done({Reply::Code::Failed, reason + (sent ? "\nif it recovers, it may still carry out this request" : "")});
    });
    client.connectToEngine();
    send(done);
    loop.exec();
    return answer;
}

int askAndConclude(const Target &target,
                   const std::function<void(control::StackClient &, const control::ReplyHandler &)> &send) {
    if (target.ambiguous)
        return Failure;
    control::StackClient client(target.paths);
    const WaitNotices notices(client);
    return conclude(client, ask(client, [&](const control::ReplyHandler &done) { send(client, done); }));
}

int askAboutNames(const Target &target, const SendNames &send) {
    return askAndConclude(target, [&](control::StackClient &client, const control::ReplyHandler &done) {
        send(client, config::ServiceNames(), [&client, &target, &send, done](const Reply &reply) {
            // Only an engine of version 0.1 sends nothing about pending changes.
            if (reply.code != Reply::Code::Invalid || client.snapshot().pending)
                return done(reply);
            const auto stack = config::loadStack(target.file, config::inheritedVariables()).stack;
            if (stack && !stack->groups.isEmpty())
                send(client, config::ServiceNames(*stack), done);
            else
                done(reply);
        });
    });
}

std::variant<control::Snapshot, Status> snapshotOf(const Target &target, WithPorts ports) {
    control::StackClient client(target.paths);
    const auto send = [&](const control::ReplyHandler &done) {
        if (ports == WithPorts::Yes)
            client.findPorts(); // The engine answers these two in their order.
        client.checkFile(done);
    };
    const Reply reply = ask(client, send, control::EngineMonitor::Remedy::None);
    // An engine of version 0.1 does not know this request, but has sent its snapshot by then.
    if (reply.ok() || reply.code == Reply::Code::Invalid)
        return client.snapshot();
    if (reply.code != Reply::Code::NotRunning) {
        warn(reply.message);
        return Failure;
    }
    const auto stack = loadOrExplain(target.file);
    if (!stack)
        return BadCall;
    return control::stoppedSnapshot(*stack);
}

int conclude(const control::StackClient &client, const Reply &reply) {
    if (reply.ok()) {
        print(reply.message.isEmpty() ? QString() : reply.message + '\n');
        return Success;
    }
    if (reply.code == Reply::Code::NotRunning)
        return fail(Failure, "the stack in " + client.paths().file() + " is not running; start it with `lastcall up`");
    // "file:line: ..." stays at the start of its line, where editors look for it.
    if (QDir::isAbsolutePath(reply.message))
        terminal::writeAll(terminal::Stream::Error, reply.message.toUtf8() + '\n');
    else
        warn(QString(reply.message).replace('\n', "\nlastcall: "));
    return reply.code == Reply::Code::Invalid ? BadCall : Failure;
}

void pause(std::chrono::milliseconds time) {
    QEventLoop loop;
    QTimer::singleShot(time, Qt::PreciseTimer, &loop, &QEventLoop::quit);
    loop.exec();
}

} // namespace lastcall::cli
