#include "app/cli/attachment.h"
#include "app/cli/requests.h"
#include "app/cli/verbs.h"
#include "core/config/load.h"
#include "core/config/service_names.h"
#include "core/control/running_names.h"
#include "core/os/process_table.h"
#include "ui/terminal/log_printer.h"

#include <algorithm>

namespace lastcall::cli {
namespace {

QString whyPipes(const QString &name, const QString &file) {
    const auto stack = config::loadStack(file, config::inheritedVariables()).stack.value_or(config::Stack());
    const auto service = std::ranges::find(stack.services, name, &config::Service::name);
    const QString restart = "`lastcall restart " + name + '`';
    const QString remedy = "; give it `terminal: true`, then " + restart;
    if (service == stack.services.end())
        return remedy;
    if (service->terminal == config::TerminalUse::Always)
        return " yet, although it has `terminal: true`; try " + restart + ", and see `lastcall logs lastcall`";
    if (service->terminal == config::TerminalUse::IfAttended)
        return ", since the stack was started neither from the tray nor with its output in a terminal" + remedy;
    if (service->task)
        return ", since it is a task" + remedy;
    return (service->ready.probe.kind == config::Probe::Kind::Log ? ", since it has a `log` probe"
                                                                  : ", since its file asks for pipes") +
           remedy;
}

int refusePipes(const QString &name, const QString &file) {
    return fail(Failure, name + " has no terminal" + whyPipes(name, file));
}

/// Whether this process runs in the service's own terminal, where all that it shows would come back to it.
bool runsWithin(const control::ServiceStatus &service) {
    const std::optional<os::ProcessInfo> self = os::processInfo(os::ownPid());
    const std::optional<os::ProcessInfo> main = service.pid > 0 ? os::processInfo(service.pid) : std::nullopt;
    if (!self || !main)
        return false;
    if (self->session != 0 || self->id == main->id)
        return self->session == main->session;
    // Windows has no sessions of that kind.
    return std::ranges::count(os::descendants(os::listProcesses(), {service.pid}), self->id, &os::ProcessInfo::id) > 0;
}

bool hasEndedByItself(const control::ServiceStatus &service) {
    return service.state == control::ServiceState::Finished || service.state == control::ServiceState::Failed ||
           (service.state == control::ServiceState::Scheduled && service.lastRunAt != 0);
}

QString overText(const control::ServiceStatus &service) {
    return service.name + (hasEndedByItself(service) ? " has " : " is ") + control::stateName(service.state) +
           (service.detail.isEmpty() ? QString() : " (" + service.detail + ')');
}

void printEndOfLog(const store::StackPaths &paths, const QString &name) {
    constexpr int mostLines = 20;
    const QList<store::LogLine> lines = store::LogReader(paths, {name}).tail(mostLines);
    if (lines.isEmpty())
        return;
    warn("the end of `lastcall logs " + name + "`:");
    terminal::LogPrinter printer({name}, {});
    printer.print(lines);
    printer.finish();
}

/// Says why the attachment has ended, unless the user ended it, and gives the exit status.
int concludeAttachment(const Attachment::End &end, const control::Snapshot &snapshot, const QString &name,
                       const QString &file) {
    using Kind = Attachment::End::Kind;
    if (end.kind == Kind::User)
        return end.status;
    if (end.kind == Kind::Fault)
        return fail(Failure, end.problem);
    if (end.kind == Kind::Stack && !snapshot.shutdown)
        return fail(Failure, "the engine of " + snapshot.name + " has died; see `lastcall status`");
    const control::ServiceStatus *service = findService(snapshot, name);
    if (end.kind == Kind::Stack && !(service && hasEndedByItself(*service)))
        return fail(Success, name + " has ended with its stack");
    if (!service)
        return fail(Success, name + " has been removed from the stack");
    if (!isOver(*service))
        return refusePipes(name, file);
    const bool bad =
        service->state == control::ServiceState::Failed || service->state == control::ServiceState::Blocked;
    return fail(bad ? Failure : Success, overText(*service));
}

int attachTo(control::StackClient &client, const QString &name, const QString &file) {
    const control::ServiceStatus &service = *findService(client.snapshot(), name);
    if (isOver(service))
        return fail(Failure, overText(service) + "; `lastcall start " + name + "` starts it");
    if (runsWithPipes(service))
        return refusePipes(name, file);
    if (runsWithin(service))
        return fail(BadCall, "this is the terminal of " + name + " already; Ctrl+] leaves it");
    if (!terminal::RawMode::isAvailable())
        return fail(BadCall, "`attach` needs a terminal as its input and its output; `lastcall logs --follow " + name +
                                 "` works without one");
    const Attachment::End end = Attachment(client, name).run();
    const control::ServiceStatus *last = findService(client.snapshot(), name);
    if (end.kind != Attachment::End::Kind::User && !end.lastScreenStays && last && hasEndedByItself(*last))
        printEndOfLog(client.paths(), name);
    return concludeAttachment(end, client.snapshot(), name, file);
}

} // namespace

int runAttach(const Call &call) {
    if (call.words.size() != 1)
        return fail(BadCall, "`attach` takes one service, as in `lastcall attach web`");
    const Target target = findTarget(call);
    if (target.ambiguous)
        return Failure;
    control::StackClient client(target.paths);
    if (const control::Reply reply = ask(client, [&](const control::ReplyHandler &done) { client.ping(done); });
        !reply.ok())
        return conclude(client, reply);

    const control::Snapshot &snapshot = client.snapshot();
    if (!snapshot.pending) // Only an engine of version 0.1 sends none.
        return fail(Failure, snapshot.name + " was started by an older Lastcall, which gives services no terminals; "
                                             "`lastcall down`, then `lastcall up`");
    const config::ServiceNames names = control::namesOfRunning(snapshot);
    if (const auto problem = names.unknown(call.words))
        return fail(BadCall, *problem);
    const QStringList meant = findService(snapshot, call.words.first()) ? call.words : names.expand(call.words);
    if (meant.size() > 1)
        return fail(BadCall, call.words.first() +
                                 (names.isGroup(call.words.first()) ? " is a group" : " has replicas") +
                                 "; name one of " + meant.join(", "));
    return attachTo(client, meant.first(), target.file);
}

} // namespace lastcall::cli
