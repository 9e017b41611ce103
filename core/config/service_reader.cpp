#include "core/config/service_reader.h"

#include "core/config/containers.h"
#include "core/config/rerun_reader.h"
#include "core/config/values.h"

#include <QRegularExpression>
#include <QUrl>

namespace lastcall::config {
namespace {

void readTcp(const Fields &fields, const Node &value, Probe &probe) {
    const auto written = fields.text(value);
    if (!written)
        return;
    const qsizetype colon = written->lastIndexOf(u':');
    if (colon > 0)
        probe.host = written->left(colon).remove(u'[').remove(u']');
    probe.port = written->mid(colon + 1).toUShort();
    if (probe.port == 0 || probe.host.isEmpty() || probe.host.contains(u'/') || probe.host.contains(u' '))
        fields.refuse(value, *written, "a port from 1 to 65535, or host:port");
}

void readHttp(const Fields &fields, const Node &value, Probe &probe) {
    const auto written = fields.text(value);
    if (!written)
        return;
    const QUrl url(*written);
    if (!url.isValid() || url.host().isEmpty() || (url.scheme() != u"http" && url.scheme() != u"https"))
        fields.refuse(value, *written, "a URL such as http://localhost:3000/health");
    probe.url = *written;
    fields.read("status", probe.status, 100, 599);
}

void readLogPattern(const Fields &fields, const Node &value, Probe &probe) {
    const auto written = fields.text(value);
    if (!written)
        return;
    if (written->isEmpty())
        fields.refuse(value, *written, "the text to wait for");
    // Every `status` reads the file, and to turn a pattern into machine code takes longer than all else of a service.
    else if (const QRegularExpression pattern("(*NO_JIT)" + *written); !pattern.isValid())
        fields.refuse(value, *written,
                      "a regular expression, with a backslash before a literal bracket (" + pattern.errorString() +
                          ')');
    probe.pattern = *written;
}

Probe readProbe(const Fields &fields) {
    using Kind = Probe::Kind;
    Probe probe;
    bool notify = false;
    fields.read("notify", notify);
    for (const Kind kind : {Kind::Tcp, Kind::Http, Kind::Log, Kind::Command, Kind::Notify}) {
        const Node *value = fields.find(words::probe[static_cast<std::size_t>(kind)]);
        if (!value || (kind == Kind::Notify && !notify))
            continue;
        if (probe.kind != Kind::None) {
            fields.findings().error(value->place, inQuotes(fields.node().key) + " takes one kind of probe; keep " +
                                                      wordFor(words::probe, probe.kind) + " or " + value->key);
            continue;
        }
        probe.kind = kind;
        if (kind == Kind::Tcp)
            readTcp(fields, *value, probe);
        else if (kind == Kind::Http)
            readHttp(fields, *value, probe);
        else if (kind == Kind::Log)
            readLogPattern(fields, *value, probe);
        else if (kind == Kind::Command)
            fields.read("command", probe.command);
    }
    if (const Node *status = fields.find("status"); status && probe.kind != Kind::Http)
        fields.findings().error(status->place, "'status' belongs to an http probe; add http: URL, or remove it");
    return probe;
}

void readHealth(const Fields &fields, Health &health) {
    const qsizetype errorsBefore = fields.findings().errorCount();
    health.probe = readProbe(fields);
    if (fields.node().isMap() && health.probe.kind == Probe::Kind::None &&
        fields.findings().errorCount() == errorsBefore)
        fields.findings().error(fields.node().place, "'health' has no probe; add tcp, http or command");
    fields.read("delay", health.delay, Duration::zero());
    fields.read("interval", health.interval);
    fields.read("timeout", health.timeout);
    fields.read("failures", health.failures, 1, INT_MAX);
}

void readStop(const Fields &fields, Stop &stop) {
    const Node *signal = fields.find("signal");
    if (const auto written = signal ? fields.text(*signal) : std::nullopt) {
        if (const auto number = os::parseSignal(written->toStdString()))
            stop.signal = *number;
        else
            fields.refuse(*signal, *written, "a signal's name or number, such as TERM, INT, QUIT or 15");
    }
    fields.read("command", stop.command);
    fields.read("target", stop.target, words::target);
    fields.read("timeout", stop.timeout, Duration::zero());
    stop.timeoutWritten = fields.find("timeout") != nullptr;
    fields.read("kill_command", stop.killCommand);
    for (const Node &item : fields.items("leave")) {
        const auto name = fields.text(item);
        if (name && (name->isEmpty() || name->contains(u'/') || name->contains(u'\\')))
            fields.refuse(item, *name, "the name of a program without its folder, such as ssh-agent");
        else if (name)
            stop.leave.append(*name);
    }
}

bool asksAPort(const Probe &probe) {
    return probe.kind == Probe::Kind::Tcp || probe.kind == Probe::Kind::Http;
}

void readReadiness(const Fields &fields, Readiness &ready, const Health &health) {
    ready.probe = readProbe(fields);
    if (const Node *timeout = fields.find("timeout"); timeout && timeout->text == u"never")
        ready.timeout = longestDuration;
    else
        fields.read("timeout", ready.timeout);
    fields.read("external", ready.external);
    const bool hasPort = asksAPort(ready.probe) || asksAPort(health.probe);
    if (const Node *external = fields.find("external"); external && ready.external && !hasPort)
        fields.findings().error(external->place, "'external' belongs to a tcp or http probe; add one, or remove it");
}

void warnOfUnkillableContainer(const Fields &fields, const Service &service) {
    const Node *command = fields.find("command");
    // A task's container ends by itself.
    if (!command || service.task || !service.stop.killCommand.isEmpty())
        return;
    if (const auto client = containerClientIn(service.command))
        fields.findings().warn(command->place, "killing " + client->program +
                                                   " leaves its container running; add "
                                                   "stop: {kill_command: " +
                                                   client->program +
                                                   (client->composes ? " down --timeout 0}" : " rm --force NAME}"));
}

void readRestart(const Fields &service, Restart &restart) {
    if (const Node *value = service.find("restart"); !value || !value->isMap()) {
        service.read("restart", restart.when);
        return;
    }
    const Fields fields = service.section("restart", keys::restart);
    restart.when = When::OnFailure;
    fields.read("when", restart.when);
    fields.read("delay", restart.delay);
    restart.maxDelay = std::max(restart.maxDelay, restart.delay);
    fields.read("max_delay", restart.maxDelay);
    restart.delay = std::min(restart.delay, restart.maxDelay);
    fields.read("limit", restart.limit, 0, INT_MAX);
    fields.read("total", restart.total, 0, INT_MAX);
    restart.hasMinUptime = fields.find("min_uptime") != nullptr;
    fields.read("min_uptime", restart.minUptime, Duration::zero());
    fields.read("start_retries", restart.startRetries, 0, INT_MAX);
    if (const Node *retries = fields.find("start_retries"); retries && !restart.hasMinUptime)
        fields.findings().error(retries->place, "'start_retries' belongs to 'min_uptime'; add that, or remove it");
    if (const Node *limit = fields.find("limit"); limit && restart.hasMinUptime)
        fields.findings().warn(limit->place, "'limit' has no effect with 'min_uptime'; write 'start_retries'");
}

/// `db: started`, or `db: {condition: started}`.
Reference readConditional(const Fields &fields, const Node &entry) {
    Reference reference{entry.key, entry.place};
    if (entry.isMap())
        Fields(entry, keys::dependency, fields.scope(), fields.findings())
            .read("condition", reference.condition, words::condition);
    else if (const auto index = entry.isNull() ? std::nullopt : fields.choice(entry, words::condition))
        reference.condition = static_cast<Dependency::Condition>(*index);
    return reference;
}

} // namespace

void readBehaviour(const Fields &fields, Service &service) {
    fields.read("command", service.command);
    readHealth(fields.section("health", keys::health), service.health);
    readReadiness(fields.section("ready", keys::ready), service.ready, service.health);
    readStop(fields.section("stop", keys::stop), service.stop);
    readRestart(fields, service.restart);
    for (const Node &item : fields.items("success_codes"))
        if (const int code = fields.number(item, 0, INT_MAX).value_or(0); code != 0)
            service.successCodes.append(code);
    fields.read("ends_stack", service.endsStack);
    fields.read("task", service.task);
    fields.read("daemon", service.daemon);
    readWatch(fields, service);
    readSchedule(fields, service);
    fields.read("autostart", service.autostart);
    fields.read("stdin", service.stdinOpen, words::input);
    fields.read("terminal", service.terminal);
    // A terminal changes what programs print and ask, which a task or a pattern that works with pipes may not survive.
    if (service.terminal == TerminalUse::IfAttended && (service.task || service.ready.probe.kind == Probe::Kind::Log))
        service.terminal = TerminalUse::Never;
    fields.read("url", service.url);
    warnOfUnkillableContainer(fields, service);
}

QList<Reference> readDependencies(const Fields &fields) {
    QList<Reference> references;
    for (const Node &item : fields.items("depends_on")) {
        if (item.isMap()) {
            for (const Node &entry : item.children)
                references.append(readConditional(fields, entry));
        } else if (const auto name = fields.text(item)) {
            references.append({*name, item.place});
        }
    }
    return references;
}

QList<Reference> readReferences(const Fields &fields, const char *key) {
    QList<Reference> references;
    for (const Node &item : fields.items(key))
        if (const auto name = fields.text(item))
            references.append({*name, item.place});
    return references;
}

} // namespace lastcall::config
