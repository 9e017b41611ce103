#include "core/control/service_status.h"

#include "core/config/vocabulary.h"
#include "core/store/json_fields.h"

#include <array>

namespace lastcall::control {
namespace {

constexpr std::array serviceStateNames{"stopped",     "waiting",  "starting", "running", "stopping",
                                       "backing_off", "finished", "failed",   "blocked", "scheduled"};
constexpr std::array endingNames{"none", "code", "signal", "not_launched", "unknown"};
constexpr std::array reasonNames{
    "none",    "dependencies", "dependency_failed", "dependency_stopped", "probe",     "says_stopping", "leftovers",
    "killing", "ended",        "ended_early",       "not_ready",          "unhealthy", "port_taken"};
constexpr std::array watchTroubleNames{"none",        "loop",           "restless", "no_match",
                                       "watch_limit", "instance_limit", "refused"};

/// Leaves out what does not apply, since one such object is sent for each change of each service.
void putIfSet(QJsonObject &json, const char *key, const QJsonValue &value) {
    if (value != QJsonValue(0) && value != QJsonValue(QString()))
        json.insert(QLatin1String(key), value);
}

QJsonValue endingJson(const Ending &ending) {
    if (ending.kind == Ending::Kind::None)
        return {};
    QJsonObject json{{"kind", endingNames.at(static_cast<std::size_t>(ending.kind))}, {"value", ending.value}};
    putIfSet(json, "text", ending.text);
    putIfSet(json, "search_path", ending.searchPath);
    return json;
}

Ending endingFromJson(const QJsonObject &json) {
    return {.kind = store::enumFrom(endingNames, json["kind"], Ending::Kind::None),
            .value = json["value"].toInt(),
            .text = json["text"].toString(),
            .searchPath = json["search_path"].toString()};
}

QJsonObject holderJson(const PortConflict &conflict) {
    QJsonObject json{{"pid", store::pidJson(conflict.pid)}};
    putIfSet(json, "program", conflict.program);
    putIfSet(json, "service", conflict.service);
    putIfSet(json, "stack", conflict.stack);
    putIfSet(json, "file", conflict.file);
    return json;
}

PortConflict conflictFromJson(const QJsonObject &reason) {
    const QJsonObject holder = reason["holder"].toObject();
    return {.port = reason["port"].toInt(),
            .program = holder["program"].toString(),
            .pid = holder["pid"].toInteger(),
            .service = holder["service"].toString(),
            .stack = holder["stack"].toString(),
            .file = holder["file"].toString(),
            .automatic = reason["auto"].toBool()};
}

QJsonObject openPortJson(const OpenPort &port) {
    QJsonObject json{{"port", port.port}, {"address", port.address}};
    putIfSet(json, "url", port.url);
    return json;
}

OpenPort openPortFromJson(const QJsonObject &json) {
    return {json["port"].toInt(), json["address"].toString(), json["url"].toString()};
}

QJsonValue reasonJson(const Reason &reason) {
    if (reason.kind == Reason::Kind::None)
        return {};
    QJsonObject json{{"kind", reasonNames.at(static_cast<std::size_t>(reason.kind))}};
    if (reason.probe != config::Probe::Kind::None)
        json["probe"] = config::wordFor(config::words::probe, reason.probe);
    putIfSet(json, "target", reason.target);
    putIfSet(json, "problem", reason.problem);
    putIfSet(json, "timeout_ms", store::toJson(reason.timeout));
    putIfSet(json, "restart_in_ms", store::toJson(reason.restartIn));
    putIfSet(json, "restart_limit", reason.restartLimit);
    if (reason.kind == Reason::Kind::PortTaken) {
        json["port"] = reason.conflict.port;
        json["auto"] = reason.conflict.automatic;
        json["holder"] = holderJson(reason.conflict);
    }
    return json;
}

Reason reasonFromJson(const QJsonObject &json) {
    return {.kind = store::enumFrom(reasonNames, json["kind"], Reason::Kind::None),
            .probe = store::enumFrom(config::words::probe, json["probe"], config::Probe::Kind::None),
            .target = json["target"].toString(),
            .problem = json["problem"].toString(),
            .timeout = store::durationFrom(json["timeout_ms"]),
            .restartIn = store::durationFrom(json["restart_in_ms"]),
            .restartLimit = json["restart_limit"].toInt(),
            .conflict = conflictFromJson(json)};
}

QJsonValue scheduleJson(const config::Schedule &schedule) {
    if (schedule.isEmpty())
        return {};
    return schedule.cron.isEmpty() ? QJsonObject{{"interval_ms", store::toJson(schedule.interval)}}
                                   : QJsonObject{{"cron", schedule.cron}};
}

QJsonValue troubleJson(const watch::Trouble &trouble) {
    if (!trouble)
        return {};
    QJsonObject json{{"kind", watchTroubleNames.at(static_cast<std::size_t>(trouble.kind))}};
    putIfSet(json, "path", trouble.path);
    putIfSet(json, "cause", trouble.cause);
    return json;
}

watch::Trouble troubleFromJson(const QJsonObject &json) {
    return {store::enumFrom(watchTroubleNames, json["kind"], watch::Trouble::Kind::None), json["path"].toString(),
            json["cause"].toString()};
}

} // namespace

QString stateName(ServiceState state) {
    return serviceStateNames.at(static_cast<std::size_t>(state));
}

int Ending::exitStatus() const {
    if (kind == Kind::Code)
        return value;
    if (kind == Kind::Signal)
        return 128 + value;
    return kind == Kind::NotLaunched && value == 0 ? 127 : 1;
}

QString ServiceStatus::link() const {
    for (const OpenPort &port : ports)
        if (url.isEmpty() && !port.url.isEmpty())
            return port.url;
    return url;
}

QStringList ServiceStatus::portNumbers() const {
    QStringList numbers;
    for (const OpenPort &port : ports)
        numbers.append(QString::number(port.port));
    numbers.removeDuplicates();
    return numbers;
}

// A snapshot has these for every service. Keys that are Latin-1 and in order go in without a copy or a shift.
QJsonObject toJson(const ServiceStatus &service) {
    QJsonObject json;
    const auto put = [&json](const char *key, const QJsonValue &value) { json.insert(QLatin1String(key), value); };
    put("changed_file", service.changedFile);
    put("command", service.command);
    put("crashes", service.crashes);
    put("detail", service.detail);
    put("ending", endingJson(service.ending));
    put("gave_up", service.gaveUp);
    put("keeper_pid", store::pidJson(service.keeperPid));
    put("last_exit", service.lastExit);
    put("last_run_at_ms", service.lastRunAt);
    put("name", service.name);
    put("next_run_at_ms", service.nextRunAt);
    put("pid", store::pidJson(service.pid));
    put("ports", store::arrayOf(service.ports, openPortJson));
    put("prompt", service.prompt ? QJsonValue(*service.prompt) : QJsonValue());
    put("reason", reasonJson(service.reason));
    put("restarts", service.restarts);
    put("schedule", scheduleJson(service.schedule));
    put("started_at_ms", service.startedAt);
    put("state", stateName(service.state));
    put("status", service.status);
    put("task", service.task);
    put("terminal", service.terminal);
    put("url", service.url);
    put("waiting_for", QJsonArray::fromStringList(service.waitingFor));
    put("watch_trouble", troubleJson(service.watchTrouble));
    put("watching", service.watching);
    return json;
}

ServiceStatus serviceStatusFromJson(const QJsonObject &json) {
    const auto at = [&json](const char *key) { return json[QLatin1String(key)]; };
    return {.name = at("name").toString(),
            .state = store::enumFrom(serviceStateNames, at("state"), ServiceState::Stopped),
            .pid = at("pid").toInteger(),
            .keeperPid = at("keeper_pid").toInteger(),
            .restarts = at("restarts").toInt(),
            .crashes = at("crashes").toInt(),
            .gaveUp = at("gave_up").toBool(),
            .task = at("task").toBool(),
            .startedAt = at("started_at_ms").toInteger(),
            .waitingFor = store::stringsFrom(at("waiting_for")),
            .reason = reasonFromJson(at("reason").toObject()),
            .ending = endingFromJson(at("ending").toObject()),
            .detail = at("detail").toString(),
            .status = at("status").toString(),
            .lastExit = at("last_exit").toString(),
            .url = at("url").toString(),
            .terminal = at("terminal").toBool(),
            .prompt = at("prompt").isString() ? std::optional(at("prompt").toString()) : std::nullopt,
            .ports = store::listFrom(at("ports"), openPortFromJson),
            .command = at("command").toString(),
            .schedule = {at("schedule")["cron"].toString(), store::durationFrom(at("schedule")["interval_ms"])},
            .nextRunAt = at("next_run_at_ms").toInteger(),
            .lastRunAt = at("last_run_at_ms").toInteger(),
            .watching = at("watching").toBool(),
            .changedFile = at("changed_file").toString(),
            .watchTrouble = troubleFromJson(at("watch_trouble").toObject())};
}

} // namespace lastcall::control
