#include "core/config/import/compose_probes.h"

#include "core/config/stack.h"

namespace lastcall::config {
namespace {

constexpr int longestSeconds = 86400;

/// What to ask, without the timing.
Node probeOf(ForeignMap &source, const ComposeText &text, Findings &findings) {
    Node probe = Node::map(source.place());
    ForeignMap exec = source.section("exec");
    if (const Node *command = exec.scalar("command"))
        probe.add("command", text.command(text.rendered(*command), command->place));
    exec.explain("working_dir", "the probe runs in the process's own folder");
    exec.warnOfRest();

    ForeignMap http = source.section("http_get");
    const auto part = [&](const char *key, const QString &usual) {
        const Node *value = http.scalar(key);
        return value ? text.rendered(*value) : usual;
    };
    if (http.exists()) {
        const QString host = part("host", "127.0.0.1");
        const QString written = part("port", {});
        const QString port = written == u"0" ? QString() : written;
        const QString path = part("path", "/");
        const bool isBareIpv6 = host.count(u':') > 1 && !host.startsWith(u'[');
        probe.add("http", literal(part("scheme", "http").toLower() + "://" + (isBareIpv6 ? u'[' + host + u']' : host) +
                                      (port.isEmpty() ? port : u':' + port) + (path.startsWith(u'/') ? "" : "/") + path,
                                  http.place()));
        const bool usualStatus = http.accept("status_code", {"0"});
        probe.add("status",
                  literal(usualStatus ? 200 : http.number("status_code", 100, 599).value_or(200), http.place()));
    }
    http.explain("headers", "the probe is sent without them");
    http.passOver(std::array{"num_port"});
    http.warnOfRest();
    if (source.exists() && probe.children.isEmpty())
        findings.warn(source.place(), "this probe has neither exec.command nor http_get, and is ignored");
    return probe;
}

struct ProbeTiming {
    qint64 delay;
    qint64 period;
    qint64 timeout;
    qint64 failures;
};

ProbeTiming timingOf(ForeignMap &probe) {
    const auto positive = [&](const char *key, int usual) {
        const int value = probe.number(key, 0, longestSeconds).value_or(0);
        return value > 0 ? value : usual;
    };
    const ProbeTiming timing{positive("initial_delay_seconds", 0), positive("period_seconds", 10),
                             positive("timeout_seconds", 1), positive("failure_threshold", 3)};
    probe.take("success_threshold"); // process-compose ignores it too.
    probe.warnOfRest();
    return timing;
}

} // namespace

Node composeReadiness(ForeignMap &process, const ComposeText &text, Findings &findings) {
    ForeignMap source = process.section("readiness_probe");
    Node ready = probeOf(source, text, findings);
    const ProbeTiming timing = timingOf(source);
    const qint64 allowed = timing.delay + timing.failures * (timing.period + timing.timeout);
    if (!ready.children.isEmpty() && std::chrono::seconds(allowed) > Readiness().timeout)
        ready.add("timeout", literal(std::min<qint64>(allowed, longestSeconds), ready.place));
    if (const Node *line = process.scalar("ready_log_line")) {
        constexpr QStringView special = u"\\^$.|?*+()[]{}";
        QString pattern;
        for (const QChar letter : line->text)
            pattern += special.contains(letter) ? u'\\' + QString(letter) : QString(letter);
        ready.place = line->place;
        ready.add("log", literal(pattern, line->place));
        if (!ready.find("timeout"))
            ready.add("timeout", literal("never", line->place));
    }
    return ready;
}

Node composeHealth(ForeignMap &process, const ComposeText &text, Findings &findings) {
    ForeignMap source = process.section("liveness_probe");
    Node health = probeOf(source, text, findings);
    const ProbeTiming timing = timingOf(source);
    if (health.children.isEmpty())
        return health;
    findings.warnOnce(
        "liveness", source.place(),
        "when a liveness probe fails, Lastcall restarts the process; process-compose only takes it as the "
        "end of a daemon");
    health.add("delay", literal(timing.delay, health.place));
    health.add("interval", literal(timing.period, health.place));
    health.add("timeout", literal(timing.timeout, health.place));
    health.add("failures", literal(timing.failures, health.place));
    return health;
}

} // namespace lastcall::config
