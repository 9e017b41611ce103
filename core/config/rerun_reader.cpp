#include "core/config/rerun_reader.h"

#include "core/config/load_limits.h"
#include "core/config/text_file.h"
#include "core/config/values.h"
#include "core/schedule/cron.h"
#include "core/watch/glob.h"

#include <QFileInfo>
#include <QRegularExpression>

#include <algorithm>

namespace lastcall::config {
namespace {

constexpr Duration shortestInterval = std::chrono::seconds(1);

std::optional<QString> readGlob(const Fields &fields, const Node &item) {
    auto pattern = fields.text(item);
    const auto problem = pattern ? watch::globProblem(*pattern) : std::nullopt;
    if (problem) {
        fields.findings().error(item.place, inQuotes(item.key) + " cannot be " + inQuotes(*pattern) + ": " + *problem);
        return std::nullopt;
    }
    static const QRegularExpression windowsSeparator(R"(\\[\w*.])");
    if (pattern && pattern->contains(windowsSeparator))
        fields.findings().warn(item.place, "a backslash in " + inQuotes(*pattern) +
                                               " only takes the next character as it is; write / between folders");
    return pattern;
}

/// Of a pattern with wildcards, only the folders before the first one have to exist.
void warnIfMissing(const QString &pattern, const QString &folder, Place place, Findings &findings) {
    QStringList names = pattern.split(u'/');
    names.erase(std::ranges::find_if(names, [](const QString &name) { return watch::hasWildcard(name); }), names.end());
    const QString fixed = names.join(u'/');
    if (fixed.isEmpty() || fixed.startsWith(u'!') || fixed.contains(u'\\'))
        return;
    findings.spend(limits::fileCost, place);
    if (!QFileInfo::exists(resolvedPath(folder, fixed)))
        findings.warn(place, inQuotes(fixed) + " is watched, but there is no such file or folder in " + folder);
}

void readWatchedPaths(const Fields &fields, const char *key, Service &service) {
    for (const Node &item : fields.items(key)) {
        auto pattern = readGlob(fields, item);
        if (pattern && pattern->startsWith(u"~/"))
            pattern = fields.path(item, service.cwd);
        if (!pattern)
            continue;
        if (service.watch.paths.isEmpty() && pattern->startsWith(u'!'))
            fields.findings().warn(item.place,
                                   inQuotes(*pattern) + " leaves something out, but no path comes before it");
        service.watch.paths.append(*pattern);
        warnIfMissing(*pattern, service.cwd, item.place, fields.findings());
    }
}

void readTimes(const Fields &fields, const Node &value, Schedule &times) {
    const auto written = fields.text(value);
    if (!written)
        return;
    if (const auto interval = parseDuration(*written)) {
        times.interval = *interval;
        if (*interval < shortestInterval)
            fields.refuse(value, *written, "an interval of at least " + formatDuration(shortestInterval));
        return;
    }
    times.cron = written->simplified();
    const auto cron = schedule::Cron::parse(times.cron);
    const auto *problem = std::get_if<QString>(&cron);
    const bool meantAsCron = times.cron.count(u' ') > 2 || times.cron.contains(u'*') || times.cron.startsWith(u'@');
    if (problem && meantAsCron)
        fields.findings().error(value.place, "'schedule' cannot be " + inQuotes(*written) + ": " + *problem);
    else if (problem)
        fields.refuse(
            value, *written,
            "five cron fields such as \"0 3 * * *\", or an interval in s, m or h, such as 5m or 24h, of up to 24 days");
}

} // namespace

void readWatch(const Fields &fields, Service &service) {
    const Node *value = fields.find("watch");
    if (!value)
        return;
    if (value->isScalar() && (value->text == u"true" || value->text == u"false"))
        return fields.refuse(*value, value->text, "the files or folders to watch, such as [src], or [] for none");
    if (!value->isMap())
        return readWatchedPaths(fields, "watch", service);

    const qsizetype errorsBefore = fields.findings().errorCount();
    const Fields section = fields.section("watch", keys::watch);
    if (!section.find("paths") && fields.findings().errorCount() == errorsBefore)
        fields.findings().error(value->place, "'watch' has no paths; add paths: [src], or the like");
    readWatchedPaths(section, "paths", service);
    for (const Node &item : section.items("ignore"))
        if (const auto pattern = readGlob(section, item))
            service.watch.ignore.append(*pattern);
    section.read("delay", service.watch.delay, Duration::zero());
}

void readSchedule(const Fields &fields, Service &service) {
    const Node *value = fields.find("schedule");
    for (const char *key : {"timezone", "run_at_start"})
        if (const Node *stray = value ? nullptr : fields.find(key))
            fields.findings().error(stray->place, inQuotes(key) + " belongs to a 'schedule'; add one, or remove it");
    if (!value)
        return;
    readTimes(fields, *value, service.schedule);
    fields.read("run_at_start", service.schedule.atStart);
    QString &zone = service.schedule.timezone;
    fields.read("timezone", zone);
    if (const Node *written = fields.find("timezone"); written && !schedule::zoneNamed(zone))
        fields.refuse(*written, zone, "a time zone such as UTC or Europe/Paris");
    else if (written && service.schedule.interval > Duration::zero())
        fields.findings().warn(written->place,
                               "'timezone' has no effect on an interval; remove it, or write cron fields");
    const auto refuseIf = [&](bool contradicts, const char *key, const QString &cause) {
        const Node *other = fields.find(key);
        if (!other || !contradicts)
            return;
        // Of two files, the one that was read later has brought the two keys together.
        const Place place = value->place.file > other->place.file ? value->place : other->place;
        fields.findings().error(place, "a service with a 'schedule' " + cause);
    };
    refuseIf(!service.task, "task", "is a task; remove 'task: false', or the schedule");
    refuseIf(service.daemon, "daemon", "runs to its end each time; remove 'daemon', or the schedule");
    refuseIf(service.restart.when == When::Always, "restart",
             "runs again when it is due, and cannot restart always; write restart: on-failure, or remove it");
    refuseIf(service.endsStack == When::Always, "ends_stack",
             "would end the stack with its first run; write ends_stack: on-failure, or false");
    service.task = true;
}

} // namespace lastcall::config
