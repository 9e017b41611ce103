#include "ui/model/service_wording.h"

#include "core/os/signal_names.h"
#include "ui/language/engine_phrases.h"
#include "ui/model/health.h"
#include "ui/model/wording.h"

#include <QDateTime>
#include <QLocale>

namespace lastcall::ui {

using control::Ending;
using control::Reason;

QString ServiceWording::state(const control::ServiceStatus &service) {
    using enum control::ServiceState;
    switch (service.state) {
    case Stopped:
        return tr("Stopped");
    case Waiting:
        return tr("Waiting");
    case Starting:
        return tr("Starting");
    case Running:
        return tr("Running");
    case Stopping:
        return tr("Stopping");
    case BackingOff:
        return tr("Restarting");
    case Finished:
        return tr("Finished");
    case Failed:
        return service.gaveUp ? tr("Gave up") : tr("Failed");
    case Blocked:
        return tr("Blocked");
    case Scheduled:
        return tr("Scheduled");
    }
    return {};
}

QString ServiceWording::stateInFull(const control::ServiceStatus &service) {
    using enum control::ServiceState;
    if (service.state == Scheduled && service.nextRunAt != 0)
        return tr("Next run: %1").arg(moment(service.nextRunAt));
    const QString plain = plainState(service);
    if (service.state == Failed && service.nextRunAt != 0)
        return tr("%1; next run: %2").arg(plain, moment(service.nextRunAt));
    if (service.watchTrouble)
        return tr("%1; some changes to files do not restart it").arg(plain);
    if (!service.changedFile.isEmpty() && (service.state == Starting || service.state == Running))
        return tr("%1 (%2 changed)").arg(plain, service.changedFile);
    return plain;
}

QString ServiceWording::schedule(const control::ServiceStatus &service) {
    using enum control::ServiceState;
    if (service.schedule.isEmpty())
        return {};
    const QString next =
        service.nextRunAt != 0 ? tr("Next run: %1.").arg(moment(service.nextRunAt)) : tr("Its schedule is suspended.");
    if (service.lastRunAt == 0)
        return next;
    const bool underWay = service.state == Starting || service.state == Running || service.state == Stopping;
    return next + ' ' +
           (underWay ? tr("This run began: %1.").arg(moment(service.lastRunAt))
                     : tr("Last run: %1, which %2.").arg(moment(service.lastRunAt), ending(service)));
}

QString ServiceWording::change(const control::ServiceStatus &service) {
    return service.changedFile.isEmpty() ? QString() : tr("Restarted because %1 changed.").arg(service.changedFile);
}

QString ServiceWording::watchTrouble(const control::ServiceStatus &service) {
    using enum watch::Trouble::Kind;
    const watch::Trouble &trouble = service.watchTrouble;
    switch (trouble.kind) {
    case Loop:
        return tr("It seems to change %1 itself whenever it starts, and is not restarted for that. Add the file to "
                  "watch.ignore.")
            .arg(trouble.path);
    case Restless:
        return tr("It is not restarted while %1 keeps changing. If a program writes that file, add it to watch.ignore.")
            .arg(trouble.path);
    case NoMatch:
        return tr("It watches %1, but no such file is there yet, or all are ignored.").arg(trouble.path);
    case WatchLimit:
        return tr("The system can watch no more folders. Add large ones to watch.ignore, or raise %1, and then restart "
                  "the service.")
            .arg("fs.inotify.max_user_watches");
    case InstanceLimit:
        return tr("Too many programs watch files. Close some, or raise %1, and then restart the service.")
            .arg("fs.inotify.max_user_instances");
    case Refused:
        return trouble.cause.isEmpty() ? tr("%1 cannot be watched.").arg(trouble.path)
                                       : tr("%1 cannot be watched: %2").arg(trouble.path, trouble.cause);
    case None:
        break;
    }
    return {};
}

/// The time alone if it is today's.
QString ServiceWording::moment(qint64 milliseconds) {
    const QDateTime time = QDateTime::fromMSecsSinceEpoch(milliseconds);
    return time.date() == QDate::currentDate() ? QLocale().toString(time.time(), QLocale::ShortFormat)
                                               : QLocale().toString(time, QLocale::ShortFormat);
}

QString ServiceWording::plainState(const control::ServiceStatus &service) {
    using enum control::ServiceState;
    if (service.state == Waiting && !service.waitingFor.isEmpty())
        return tr("Waiting for %1").arg(service.waitingFor.join(", "));
    if (awaitsInput(service))
        return question(service);
    QString why = reason(service);
    if (why.isEmpty() && service.pid != 0)
        why = service.status;
    if (why.isEmpty() || service.state == Finished)
        return state(service);
    if (service.state != BackingOff && !service.gaveUp)
        return tr("%1: %2").arg(state(service), why);
    // In these two states, an older engine's phrase names the state itself.
    if (service.reason.kind == Reason::Kind::None)
        return Wording::sentence(why);
    if (service.state == BackingOff)
        return tr("Restarting in %1: %2").arg(Wording::duration(service.reason.restartIn), why);
    return service.reason.restartLimit == 1
               ? tr("Gave up after one restart: %1").arg(why)
               : tr("Gave up after %1 restarts in a row: %2").arg(QString::number(service.reason.restartLimit), why);
}

QString ServiceWording::question(const control::ServiceStatus &service) {
    const QString prompt = service.prompt.value_or(QString()).simplified();
    const QString waiting = service.state == control::ServiceState::Stopping ? tr("Stopping, and waiting for input")
                                                                             : tr("Waiting for input");
    return prompt.isEmpty() ? waiting : tr("%1: %2").arg(waiting, prompt);
}

QString ServiceWording::reason(const control::ServiceStatus &service) {
    const Reason &why = service.reason;
    const auto withProblem = [&](const QString &phrase) {
        return why.problem.isEmpty() ? phrase : tr("%1 (%2)").arg(phrase, translatedPhrase(why.problem));
    };
    const auto withMissingProgram = [&](const QString &phrase) {
        const Ending &end = service.ending;
        const bool shellFoundNone = end.kind == Ending::Kind::Code && !end.searchPath.isEmpty();
        return shellFoundNone ? tr("%1 (%2; PATH is %3)").arg(phrase, end.text, end.searchPath) : phrase;
    };
    switch (why.kind) {
    case Reason::Kind::None:
        break;
    case Reason::Kind::Dependencies:
        return tr("waiting for %1").arg(service.waitingFor.join(", "));
    case Reason::Kind::DependencyFailed:
        return tr("its dependency %1 failed").arg(service.waitingFor.value(0));
    case Reason::Kind::DependencyStopped:
        return tr("its dependency %1 is not running").arg(service.waitingFor.value(0));
    case Reason::Kind::Probe:
        return tr("waiting for %1").arg(awaited(why));
    case Reason::Kind::SaysStopping:
        return tr("it has begun to stop by itself");
    case Reason::Kind::Leftovers:
        return tr("its main process has ended, and left others behind");
    case Reason::Kind::Killing:
        return tr("being killed");
    case Reason::Kind::Ended:
        return withMissingProgram(ending(service));
    case Reason::Kind::EndedEarly:
        return withMissingProgram(tr("%1 before it was ready").arg(ending(service)));
    case Reason::Kind::NotReady:
        return withProblem(
            tr("not ready after %1 of waiting for %2").arg(Wording::duration(why.timeout), awaited(why)));
    case Reason::Kind::Unhealthy:
        return withProblem(tr("stopped answering its health check"));
    case Reason::Kind::PortTaken:
        return tr("port %1 is held by %2").arg(QString::number(why.conflict.port), holder(why.conflict));
    }
    return service.detail;
}

QString ServiceWording::ports(const control::ServiceStatus &service) {
    constexpr qsizetype mostNamed = 4;
    const QStringList numbers = service.portNumbers();
    if (numbers.size() <= 1)
        return numbers.isEmpty() ? QString() : tr("port %1").arg(numbers.first());
    const QString first = numbers.mid(0, mostNamed).join(", ");
    return numbers.size() > mostNamed
               ? tr("ports %1 and %2 more").arg(first, QString::number(numbers.size() - mostNamed))
               : tr("ports %1").arg(first);
}

QString ServiceWording::holder(const control::PortConflict &conflict) {
    const QString process =
        tr("%1 (pid %2)")
            .arg(conflict.program.isEmpty() ? tr("a program") : conflict.program, QString::number(conflict.pid));
    if (conflict.service.isEmpty())
        return conflict.pid != 0 ? process : tr("a program that is hidden from this user");
    const QString service = tr("the service %1 of %2").arg(conflict.service, conflict.stack);
    return conflict.pid != 0 ? tr("%1, %2").arg(process, service) : service;
}

QString ServiceWording::awaited(const Reason &reason) {
    switch (reason.probe) {
    case config::Probe::Kind::Tcp:
        return reason.target.contains(':') ? reason.target : tr("port %1").arg(reason.target);
    case config::Probe::Kind::Log:
        return tr("a line that matches %1").arg(reason.target);
    case config::Probe::Kind::Command:
        return tr("its check command to pass");
    case config::Probe::Kind::Notify:
        return tr("READY=1 through sd_notify");
    case config::Probe::Kind::Http:
    case config::Probe::Kind::None:
        break;
    }
    return reason.target;
}

QString ServiceWording::ending(const control::ServiceStatus &service) {
    const Ending &end = service.ending;
    switch (end.kind) {
    case Ending::Kind::None:
        break;
    case Ending::Kind::Code:
        return tr("exited with status %1").arg(end.value);
    case Ending::Kind::Signal:
        return tr("was ended by %1").arg(shortEnding(service));
    case Ending::Kind::NotLaunched:
        return tr("could not be launched: %1").arg((translatedPhrase(end.text) + ' ' + end.searchPath).trimmed());
    case Ending::Kind::Unknown:
        return tr("ended with an unknown status");
    }
    return service.lastExit;
}

QString ServiceWording::shortEnding(const control::ServiceStatus &service) {
    switch (service.ending.kind) {
    case Ending::Kind::None:
        break;
    case Ending::Kind::Code:
        return tr("status %1").arg(service.ending.value);
    case Ending::Kind::Signal:
        return "SIG" + QString::fromStdString(os::signalName(service.ending.value));
    case Ending::Kind::NotLaunched:
        return tr("not launched");
    case Ending::Kind::Unknown:
        return tr("unknown");
    }
    return service.lastExit;
}

} // namespace lastcall::ui
