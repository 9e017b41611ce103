#include "core/control/status.h"

#include "core/store/json_fields.h"

#include <array>

namespace lastcall::control {
namespace {

constexpr std::array serviceStateNames{"stopped",     "waiting",  "starting", "running", "stopping",
                                       "backing_off", "finished", "failed",   "blocked"};

QJsonValue pidJson(qint64 pid) {
    return pid > 0 ? QJsonValue(pid) : QJsonValue();
}

PlannedStep plannedStepFromJson(const QJsonObject &json) {
    // An older engine sends no limits.
    const auto limit = [&](const char *key) {
        return store::durationFrom(json[json.contains(key) ? key : "timeout_ms"]);
    };
    PlannedStep step{.timeout = store::durationFrom(json["timeout_ms"]),
                     .limit = limit("limit_ms"),
                     .sessionLimit = limit("session_limit_ms"),
                     .addedAtRunTime = json["origin"].toString() == "run-time",
                     .action = json["action"].toString()};
    store::takeStep(json, step);
    return step;
}

std::optional<session::SystemLimit> systemLimitFromJson(const QJsonValue &json) {
    if (!json.isObject())
        return std::nullopt;
    return session::SystemLimit{store::durationFrom(json["allowed_ms"]), json["source"].toString()};
}

} // namespace

QString stateName(ServiceState state) {
    return serviceStateNames.at(static_cast<std::size_t>(state));
}

QJsonObject toJson(const ServiceStatus &service) {
    return {{"name", service.name},
            {"state", stateName(service.state)},
            {"pid", pidJson(service.pid)},
            {"keeper_pid", pidJson(service.keeperPid)},
            {"restarts", service.restarts},
            {"crashes", service.crashes},
            {"gave_up", service.gaveUp},
            {"task", service.task},
            {"started_at_ms", service.startedAt},
            {"waiting_for", QJsonArray::fromStringList(service.waitingFor)},
            {"detail", service.detail},
            {"status", service.status},
            {"last_exit", service.lastExit},
            {"url", service.url}};
}

QJsonObject toJson(const PlannedStep &step) {
    QJsonObject json{{"timeout_ms", store::toJson(step.timeout)},
                     {"limit_ms", store::toJson(step.limit)},
                     {"session_limit_ms", store::toJson(step.sessionLimit)},
                     {"origin", step.addedAtRunTime ? "run-time" : "file"},
                     {"action", step.action}};
    store::putStep(json, step);
    return json;
}

QJsonValue toJson(const std::optional<session::SystemLimit> &limit) {
    if (!limit)
        return {};
    return QJsonObject{{"allowed_ms", store::toJson(limit->allowed)}, {"source", limit->source}};
}

QJsonObject toJson(const Snapshot &snapshot) {
    const auto convert = [](const auto &item) { return toJson(item); };
    const auto protectionJson = [](const session::Protection &protection) {
        return QJsonObject{{"name", protection.name}, {"active", protection.active}, {"detail", protection.detail}};
    };
    return {{"name", snapshot.name},
            {"file", snapshot.file},
            {"running", snapshot.pid > 0},
            {"pid", pidJson(snapshot.pid)},
            {"owned", snapshot.owned},
            {"shutdown_timeout_ms", store::toJson(snapshot.shutdownTimeout)},
            {"session_limit", toJson(snapshot.sessionLimit)},
            {"services", store::arrayOf(snapshot.services, convert)},
            {"plan", store::arrayOf(snapshot.plan, convert)},
            {"delete_on_exit", QJsonArray::fromStringList(snapshot.deleteOnExit)},
            {"protections", store::arrayOf(snapshot.protections, protectionJson)},
            {"warnings", QJsonArray::fromStringList(snapshot.warnings)},
            {"shutdown", snapshot.shutdown ? QJsonValue(store::toJson(*snapshot.shutdown)) : QJsonValue()}};
}

ServiceStatus serviceStatusFromJson(const QJsonObject &json) {
    return {.name = json["name"].toString(),
            .state = store::enumFrom(serviceStateNames, json["state"], ServiceState::Stopped),
            .pid = json["pid"].toInteger(),
            .keeperPid = json["keeper_pid"].toInteger(),
            .restarts = json["restarts"].toInt(),
            .crashes = json["crashes"].toInt(),
            .gaveUp = json["gave_up"].toBool(),
            .task = json["task"].toBool(),
            .startedAt = json["started_at_ms"].toInteger(),
            .waitingFor = store::stringsFrom(json["waiting_for"]),
            .detail = json["detail"].toString(),
            .status = json["status"].toString(),
            .lastExit = json["last_exit"].toString(),
            .url = json["url"].toString()};
}

Snapshot snapshotFromJson(const QJsonObject &json) {
    const auto protectionFrom = [](const QJsonObject &item) {
        return session::Protection{item["name"].toString(), item["active"].toBool(), item["detail"].toString()};
    };
    return {.name = json["name"].toString(),
            .file = json["file"].toString(),
            .pid = json["pid"].toInteger(),
            .owned = json["owned"].toBool(),
            .shutdownTimeout = store::durationFrom(json["shutdown_timeout_ms"]),
            .sessionLimit = systemLimitFromJson(json["session_limit"]),
            .services = store::listFrom(json["services"], serviceStatusFromJson),
            .plan = store::listFrom(json["plan"], plannedStepFromJson),
            .deleteOnExit = store::stringsFrom(json["delete_on_exit"]),
            .protections = store::listFrom(json["protections"], protectionFrom),
            .warnings = store::stringsFrom(json["warnings"]),
            .shutdown = store::reportFromJson(json["shutdown"].toObject())};
}

} // namespace lastcall::control
