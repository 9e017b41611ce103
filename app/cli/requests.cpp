#include "app/cli/requests.h"

#include "app/cli/call.h"
#include "core/control/planned_snapshot.h"
#include "ui/terminal/stream.h"

#include <QEventLoop>
#include <QTimer>

namespace lastcall::cli {

using control::Reply;

Reply ask(control::StackClient &client, const std::function<void(control::ReplyHandler)> &send) {
    QEventLoop loop;
    Reply answer;
    client.connectToEngine();
    send([&](const Reply &reply) {
        answer = reply;
        loop.quit();
    });
    loop.exec();
    return answer;
}

std::optional<control::Snapshot> snapshotOf(const QString &stackFile) {
    control::StackClient client(stackFile);
    if (ask(client, [&](const control::ReplyHandler &done) { client.ping(done); }).ok())
        return client.snapshot();
    const auto stack = loadOrExplain(stackFile);
    return stack ? std::optional(control::stoppedSnapshot(*stack)) : std::nullopt;
}

int conclude(const control::StackClient &client, const Reply &reply) {
    if (reply.ok()) {
        print(reply.message.isEmpty() ? QString() : reply.message + '\n');
        return Success;
    }
    if (reply.code == Reply::Code::NotRunning)
        return fail(Failure, "the stack in " + client.paths().file() + " is not running; start it with `lastcall up`");
    // "file:line: ..." stays at the start of its line, where editors look for it.
    if (reply.message.startsWith(client.paths().file()))
        terminal::writeAll(terminal::Stream::Error, reply.message.toUtf8() + '\n');
    else
        fail(Failure, QString(reply.message).replace('\n', "\nlastcall: "));
    return reply.code == Reply::Code::Invalid ? BadCall : Failure;
}

void pause(std::chrono::milliseconds time) {
    QEventLoop loop;
    QTimer::singleShot(time, Qt::PreciseTimer, &loop, &QEventLoop::quit);
    loop.exec();
}

} // namespace lastcall::cli
