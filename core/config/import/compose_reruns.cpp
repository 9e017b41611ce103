#include "core/config/import/compose_reruns.h"

#include "core/config/import/compose_process.h"
#include "core/config/values.h"
#include "core/schedule/cron.h"
#include "core/watch/glob.h"

#include <QDir>

namespace lastcall::config {
namespace {

bool saysThat(const Node *value, QStringView text) {
    return value && value->text == text;
}

/// Empty if Lastcall can keep these times.
QString whyNotScheduled(ForeignMap &source, const Node *cron, const Node *interval, const Node &service) {
    const Node *restart = service.find("restart");
    const Node *zone = source.scalar("timezone");
    if (source.flag("run_on_start").value_or(false))
        return "a scheduled service does not also run at the start";
    if (service.find("task") || service.find("daemon") || saysThat(service.find("ends_stack"), u"true") ||
        (restart && saysThat(restart->find("when"), u"always")))
        return "it cannot be that of a process that others wait for, is a daemon, restarts always or ends the stack";
    if (!cron) {
        const auto duration = interval ? parseDuration(interval->text) : std::nullopt;
        return duration && *duration >= std::chrono::seconds(1)
                   ? ""
                   : "it needs a cron line, or an interval from 1s to 24 days";
    }
    if (zone && zone->text != u"Local")
        return "Lastcall's schedules are in local time, and this one has a timezone";
    const auto parsed = schedule::Cron::parse(cron->text.simplified());
    const auto *problem = std::get_if<QString>(&parsed);
    return problem ? *problem : QString();
}

/// In process-compose, a pattern starts at its folder if it has a slash, and otherwise matches at any depth.
QStringList globsWithin(const QString &folder, const Node *patterns) {
    QStringList globs;
    for (const Node &pattern : patterns ? patterns->items() : QList<Node>())
        globs.append((folder == u"." ? QString() : folder + u'/') + (pattern.text.contains(u'/') ? "" : "**/") +
                     pattern.text);
    return globs;
}

} // namespace

bool addComposeSchedule(ForeignMap source, Node &service, Findings &findings) {
    if (!source.exists())
        return false;
    const Node *cron = source.scalar("cron");
    const Node *interval = source.scalar("interval");
    const Node *times = cron ? cron : interval;
    if (const QString cause = whyNotScheduled(source, cron, interval, service); !times || !cause.isEmpty()) {
        findings.warn(source.place(), "'schedule' is ignored: " + cause);
        return false;
    }
    service.add("schedule", literal(times->text, times->place));
    source.accept("max_concurrent", {"0", "1"});
    source.warnOfRest(std::array{"max_concurrent"});
    return true;
}

void addComposeWatch(ForeignMap source, Node &service, Findings &findings) {
    QStringList paths;
    QStringList ignored;
    const Node *roots = source.take("paths");
    for (const Node &item : roots ? roots->items() : QList<Node>()) {
        ForeignMap root(&item, composeTool, findings);
        const Node *path = root.scalar("path");
        const QString folder = path ? QDir::cleanPath(path->text) : QString(".");
        const QStringList included = globsWithin(folder, root.take("include"));
        paths += included.isEmpty() ? QStringList{folder} : included;
        ignored += globsWithin(folder, root.take("exclude"));
        root.warnOfRest();
    }
    const Node *debounce = source.scalar("debounce");
    source.warnOfRest(std::array{"cascade", "max_entries", "buffer_size", "disable_default_excludes"});
    for (const QString &glob : paths + ignored)
        if (const auto problem = watch::globProblem(glob))
            return findings.warn(source.place(), "'watch' is ignored, because of " + inQuotes(glob) + ": " + *problem);
    if (paths.isEmpty())
        return;
    Node result = Node::map(source.place());
    result.add("paths", literals(paths, source.place("paths")));
    addIfAny(result, "ignore", literals(ignored, source.place("paths")));
    if (debounce)
        result.add("delay", literal(debounce->text, debounce->place));
    service.add("watch", result);
}

} // namespace lastcall::config
