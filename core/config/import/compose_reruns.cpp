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
QString whyNotScheduled(const Node *cron, const Node *interval, const Node *zone, const Node &service) {
    const Node *restart = service.find("restart");
    if (service.find("task") || service.find("daemon") || saysThat(service.find("ends_stack"), u"true") ||
        (restart && saysThat(restart->find("when"), u"always")))
        return "it cannot be that of a process that others wait for, is a daemon, restarts always or ends the stack";
    if (!cron) {
        const auto duration = interval ? parseDuration(interval->text) : std::nullopt;
        return duration && *duration >= std::chrono::seconds(1)
                   ? ""
                   : "it needs a cron line, or an interval from 1s to 24 days";
    }
    if (zone && !schedule::zoneNamed(zone->text))
        return "this machine knows no time zone " + inQuotes(zone->text);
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
    const Node *zone = source.accept("timezone", {"Local"}) ? nullptr : source.scalar("timezone");
    const bool atStart = source.flag("run_on_start").value_or(false);
    if (const QString cause = whyNotScheduled(cron, interval, zone, service); !times || !cause.isEmpty()) {
        findings.warn(source.place(), "'schedule' is ignored: " + cause +
                                          (atStart ? "; so the process runs at the start alone"
                                                   : "; so the process does not start unless you ask for it"));
        return false;
    }
    service.add("schedule", literal(times->text, times->place));
    if (zone && cron)
        service.add("timezone", literal(zone->text, zone->place));
    if (atStart)
        service.add("run_at_start", literal("true", source.place("run_on_start")));
    if (!source.accept("max_concurrent", {"1"}))
        source.explain("max_concurrent", "runs never overlap");
    source.warnOfRest();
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
    source.explain("cascade", "a change restarts this process alone, and not those that depend on it");
    source.explain("disable_default_excludes", "folders such as node_modules are watched only if a path names them");
    source.passOver(std::array{"max_entries", "buffer_size"});
    source.warnOfRest();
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
