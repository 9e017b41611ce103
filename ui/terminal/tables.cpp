#include "ui/terminal/tables.h"

#include "core/config/values.h"
#include "core/control/status_text.h"
#include "core/store/cut_text.h"
#include "core/store/log_reader.h"
#include "core/store/report_text.h"
#include "ui/terminal/aligned.h"

#include <QDateTime>

#include <algorithm>

namespace lastcall::terminal {
namespace {

QString nameText(std::string_view name) {
    return QString::fromLatin1(name.data(), std::ssize(name));
}

QString joined(const QString &first, const QString &second) {
    return first + (first.isEmpty() || second.isEmpty() ? "" : "; ") + second;
}

/// The deadlines that apply, a line for each.
QString deadlineLines(const control::Snapshot &snapshot) {
    QString text = "A shutdown is over within " + config::formatDuration(snapshot.shutdownTimeout) + ".\n";
    if (!snapshot.sessionIsTighter())
        return text;
    const store::LimitSetter setter = store::setterOf(snapshot.sessionLimit->source);
    return text + "At logout or power-off, " + setter.who + " allows only " +
           config::formatDuration(snapshot.sessionDeadline()) +
           (setter.setting.isEmpty() ? QString() : "; " + setter.setting + " sets that") + ".\n";
}

/// "2m", or "2m (19.75s at most, 4.25s at logout)".
QString timeoutText(const control::PlannedStep &step) {
    QStringList limits;
    if (step.limit < step.timeout)
        limits.append(config::formatDuration(step.limit) + " at most");
    if (step.sessionLimit < step.limit)
        limits.append(config::formatDuration(step.sessionLimit) + " at logout");
    return config::formatDuration(step.timeout) + (limits.isEmpty() ? QString() : " (" + limits.join(", ") + ')');
}

QString pendingLines(const control::Pending &pending) {
    if (!pending.errors.isEmpty())
        return "\nThe file cannot be loaded now, and what runs goes on as it is:\n" + pending.errors.join('\n') + '\n';
    if (pending.changes.isEmpty())
        return {};
    return "\nThe file or its variables differ from what runs: " + control::changesText(pending.changes) +
           ".\n`lastcall reload` applies that.\n";
}

/// "6400, http://localhost:3000"
QString portsText(const control::ServiceStatus &service) {
    constexpr qsizetype mostShown = 4;
    QStringList entries;
    for (const control::OpenPort &port : service.ports)
        entries.append(port.url.isEmpty() ? QString::number(port.port) : port.url);
    entries.removeDuplicates();
    const qsizetype more = entries.size() - mostShown;
    return entries.isEmpty()
               ? "-"
               : entries.mid(0, mostShown).join(", ") + (more > 0 ? QString(" and %1 more").arg(more) : QString());
}

QString detailText(const control::ServiceStatus &service) {
    // The words about its last run say how that ended.
    const QString reason = service.state == control::ServiceState::Scheduled ? QString() : service.detail;
    const bool hasEnded =
        service.state == control::ServiceState::Failed || service.state == control::ServiceState::BackingOff;
    const QString said =
        hasEnded && !service.status.isEmpty() ? "it last said \"" + service.status + '"' : service.status;
    return joined(joined(joined(reason, said), promptText(service)), control::rerunText(service));
}

QString uptimeText(qint64 startedAt) {
    const qint64 seconds = std::max<qint64>(QDateTime::currentMSecsSinceEpoch() - startedAt, 0) / 1000;
    if (seconds < 3600)
        return (seconds < 60 ? QString() : QString::number(seconds / 60) + "m ") + QString::number(seconds % 60) + 's';
    return QString::number(seconds / 3600) + "h " + QString::number(seconds / 60 % 60) + 'm';
}

} // namespace

QString promptText(const control::ServiceStatus &service) {
    if (!service.prompt)
        return {};
    const QString line = store::plainText(service.prompt->toUtf8()).trimmed();
    return "waiting for input" + (line.isEmpty() ? QString() : ": \"" + line + '"') + "; `lastcall attach " +
           service.name + '`';
}

QString statusTable(const control::Snapshot &snapshot) {
    QString warnings;
    for (const QString &warning : snapshot.warnings)
        warnings += "\nwarning: " + warning + '\n';
    for (const control::ServiceStatus &service : snapshot.services)
        if (service.watchTrouble)
            warnings += "\nwarning: " + control::watchTroubleText(service) + '\n';
    if (snapshot.pid == 0)
        return snapshot.name + " is not running\n" + warnings;
    QList<QStringList> rows{{"NAME", "STATE", "PID", "UPTIME", "RESTARTS", "DETAIL"}};
    for (const control::ServiceStatus &service : snapshot.services)
        rows.append({service.name, control::stateName(service.state).replace('_', ' '),
                     service.pid > 0 ? QString::number(service.pid) : "-",
                     service.startedAt > 0 ? uptimeText(service.startedAt) : "-", QString::number(service.restarts),
                     detailText(service)});
    if (std::ranges::any_of(snapshot.services, [](const auto &service) { return !service.ports.isEmpty(); }))
        for (qsizetype index = 0; index < rows.size(); ++index)
            rows[index].insert(rows[index].size() - 1, index == 0 ? "PORTS" : portsText(snapshot.services[index - 1]));
    QList<QStringList> protections{{"PROTECTION", "ACTIVE", "DETAIL"}};
    for (const session::Protection &protection : snapshot.protections)
        protections.append({protection.name, protection.active ? "yes" : "no", protection.detail});

    return snapshot.name + (snapshot.shutdown ? " is shutting down" : " is running") + " (pid " +
           QString::number(snapshot.pid) + ")\n\n" + aligned(rows) + '\n' + aligned(protections) + '\n' +
           deadlineLines(snapshot) + pendingLines(snapshot.pending.value_or(control::Pending())) + warnings;
}

QString planTable(const control::Snapshot &snapshot) {
    QList<QStringList> rows{{"STAGE", "NAME", "KIND", "TIMEOUT", "WAITS FOR", "ACTION"}};
    for (const control::PlannedStep &step : snapshot.plan)
        rows.append({nameText(hooks::stageName(step.stage)), step.name,
                     nameText(hooks::kindName(step.kind)) + (step.addedAtRunTime ? " (added)" : ""), timeoutText(step),
                     step.waitsFor.isEmpty() ? "-" : step.waitsFor.join(", "), step.action});
    QString text = aligned(rows);
    for (const QString &path : snapshot.deleteOnExit)
        text += "then delete " + path + '\n';
    return text + '\n' + deadlineLines(snapshot);
}

QString reportTable(const store::Report &report) {
    QList<QStringList> rows{{"NAME", "STAGE", "OUTCOME", "START", "TOOK", "DETAIL"}};
    for (const store::StepReport &step : report.steps)
        rows.append({step.name, nameText(hooks::stageName(step.stage)), store::outcomeText(step.outcome),
                     store::secondsText(step.start), store::secondsText(step.duration),
                     joined(step.detail, step.status)});
    QString text = report.stack + ", " +
                   QDateTime::fromMSecsSinceEpoch(report.startedAt).toString("yyyy-MM-dd HH:mm:ss") + ": " +
                   store::summaryText(report) + '\n';
    for (const QString &note : report.notes)
        text += note + '\n';
    text += '\n' + aligned(rows);
    for (const store::FileReport &file : report.files)
        text += file.error.isEmpty() ? "deleted " + file.path + '\n'
                                     : "could not delete " + file.path + ": " + file.error + '\n';
    return text;
}

} // namespace lastcall::terminal
