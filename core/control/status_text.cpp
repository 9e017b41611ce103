#include "core/control/status_text.h"

#include "core/config/values.h"

#include <QDateTime>

namespace lastcall::control {
namespace {

QString awaitedText(const Reason &reason) {
    using Kind = config::Probe::Kind;
    switch (reason.probe) {
    case Kind::Tcp:
        return reason.target.contains(':') ? reason.target : "port " + reason.target;
    case Kind::Log:
        return "a line that matches " + reason.target;
    case Kind::Command:
        return "its check command to pass";
    case Kind::Notify:
        return "READY=1 through sd_notify";
    case Kind::Http:
    case Kind::None:
        break;
    }
    return reason.target;
}

QString holderText(const PortConflict &conflict) {
    const QString process =
        (conflict.program.isEmpty() ? "a program" : conflict.program) + " (pid " + QString::number(conflict.pid) + ')';
    if (conflict.service.isEmpty())
        return conflict.pid != 0 ? process : "a program that is hidden from this user";
    return (conflict.pid != 0 ? process + ", " : QString()) + "the service " + conflict.service + " of the stack " +
           conflict.stack + " in " + conflict.file;
}

QString causeText(const ServiceStatus &service) {
    using enum Reason::Kind;
    const Reason &reason = service.reason;
    const QString problem = reason.problem.isEmpty() ? QString() : " (" + reason.problem + ')';
    switch (reason.kind) {
    case Dependencies:
        return "waiting for " + service.waitingFor.join(", ");
    case DependencyFailed:
    case DependencyStopped:
        return "not started, because its dependency " + service.waitingFor.value(0) +
               (reason.kind == DependencyFailed ? " failed" : " is not running");
    case Probe:
        return "waiting for " + awaitedText(reason);
    case SaysStopping:
        return "says that it is stopping";
    case Leftovers:
        return "stopping what its main process left behind";
    case Killing:
        return "being killed";
    case Ended:
    case EndedEarly: {
        const Ending &ending = service.ending;
        const bool shellFoundNothing = ending.kind == Ending::Kind::Code && !ending.searchPath.isEmpty();
        return endingText(ending) + (reason.kind == EndedEarly ? " before it was ready" : "") +
               (shellFoundNothing ? " (" + ending.text + "; PATH is " + ending.searchPath + ')' : QString());
    }
    case NotReady:
        return "was not ready within " + config::formatDuration(reason.timeout) + ", waiting for " +
               awaitedText(reason) + problem;
    case Unhealthy:
        return "stopped answering its health check" + problem;
    case PortTaken:
        return "cannot use port " + QString::number(reason.conflict.port) + ", which is held by " +
               holderText(reason.conflict) +
               (reason.conflict.automatic ? "; `lastcall reload` chooses another port" : "");
    case None:
        break;
    }
    return {};
}

} // namespace

QString endingText(const Ending &ending) {
    switch (ending.kind) {
    case Ending::Kind::Code:
        return "exited with status " + QString::number(ending.value);
    case Ending::Kind::Signal:
        return "was ended by SIG" + QString::fromStdString(os::signalName(ending.value));
    case Ending::Kind::NotLaunched:
        return "could not be launched: " + ending.text + (ending.searchPath.isEmpty() ? "" : ' ' + ending.searchPath);
    case Ending::Kind::Unknown:
        return "ended with an unknown status";
    case Ending::Kind::None:
        break;
    }
    return {};
}

QString reasonText(const ServiceStatus &service) {
    if (service.state == ServiceState::BackingOff)
        return causeText(service) + "; restarting in " + config::formatDuration(service.reason.restartIn);
    if (service.gaveUp && service.reason.restartLimit == 1)
        return causeText(service) + "; gave up after one restart";
    if (service.gaveUp)
        return causeText(service) + "; gave up after " + QString::number(service.reason.restartLimit) +
               " restarts in a row";
    return causeText(service);
}

QString momentText(qint64 milliseconds) {
    return QDateTime::fromMSecsSinceEpoch(milliseconds).toString("yyyy-MM-dd HH:mm:ss");
}

QString rerunText(const ServiceStatus &service) {
    const bool over = service.state == ServiceState::Failed || service.state == ServiceState::Finished;
    QStringList parts;
    if (service.nextRunAt != 0)
        parts.append("next run " + momentText(service.nextRunAt));
    if (service.lastRunAt != 0 && !service.schedule.isEmpty()) {
        const bool tellsEnding = service.state == ServiceState::Scheduled && !service.lastExit.isEmpty();
        parts.append("last run " + momentText(service.lastRunAt) +
                     (tellsEnding ? ", which " + service.lastExit : QString()));
    }
    if (!service.changedFile.isEmpty())
        parts.append("restarted because " + service.changedFile + " changed");
    if (over && service.watching)
        parts.append("a change to its files starts it again");
    return parts.join("; ");
}

QString watchTroubleText(const ServiceStatus &service) {
    using enum watch::Trouble::Kind;
    const watch::Trouble &trouble = service.watchTrouble;
    const QString &name = service.name;
    const QString again = ", and then `lastcall restart " + name + '`';
    switch (trouble.kind) {
    case Loop:
        return name + " seems to change " + trouble.path +
               " itself whenever it starts, and is not restarted for that; add the file to watch.ignore";
    case Restless:
        return name + " is not restarted while " + trouble.path +
               " keeps changing; if a program writes that file, add it to watch.ignore";
    case NoMatch:
        return name + " watches " + trouble.path + ", but no such file is there yet, or all are ignored";
    case WatchLimit:
        return name + " misses changes in " + trouble.path +
               ", because the system's limit of inotify watches is reached; add large folders to watch.ignore, or "
               "raise the limit, as with `sudo sysctl fs.inotify.max_user_watches=1048576`" +
               again;
    case InstanceLimit:
        return name +
               " misses all changes, because the system's limit of inotify instances is reached; close other "
               "programs that watch files, or raise the limit, as with `sudo sysctl "
               "fs.inotify.max_user_instances=1024`" +
               again;
    case Refused:
        return name + " misses changes in " + trouble.path + ", which cannot be watched" +
               (trouble.cause.isEmpty() ? QString() : ": " + trouble.cause);
    case None:
        break;
    }
    return {};
}

QString changesText(const config::StackChanges &changes) {
    constexpr qsizetype mostNamed = 8;
    QStringList parts;
    for (const auto &[verb, names] : {std::pair("changed ", changes.changed), std::pair("added ", changes.added),
                                      std::pair("removed ", changes.removed)}) {
        const qsizetype more = names.size() - mostNamed;
        if (!names.isEmpty())
            parts.append(verb + names.mid(0, mostNamed).join(", ") +
                         (more > 0 ? QString(" and %1 more").arg(more) : QString()));
    }
    if (changes.rest)
        parts.append("changed hooks or settings");
    return parts.join("; ");
}

} // namespace lastcall::control
