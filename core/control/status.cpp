#include "core/control/status.h"

#include "core/store/json_fields.h"

namespace lastcall::control {
namespace {

QJsonValue pendingJson(const std::optional<Pending> &pending) {
    if (!pending)
        return {};
    return QJsonObject{{"changed", QJsonArray::fromStringList(pending->changes.changed)},
                       {"added", QJsonArray::fromStringList(pending->changes.added)},
                       {"removed", QJsonArray::fromStringList(pending->changes.removed)},
                       {"hooks_or_settings", pending->changes.rest},
                       {"errors", QJsonArray::fromStringList(pending->errors)}};
}

std::optional<Pending> pendingFromJson(const QJsonValue &json) {
    if (!json.isObject())
        return std::nullopt;
    return Pending{{store::stringsFrom(json["changed"]), store::stringsFrom(json["added"]),
                    store::stringsFrom(json["removed"]), json["hooks_or_settings"].toBool()},
                   store::stringsFrom(json["errors"])};
}

QJsonObject groupJson(const config::Group &group) {
    return {{"name", group.name}, {"services", QJsonArray::fromStringList(group.services)}};
}

config::Group groupFromJson(const QJsonObject &json) {
    return {json["name"].toString(), store::stringsFrom(json["services"])};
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
            {"pid", store::pidJson(snapshot.pid)},
            {"owned", snapshot.owned},
            {"shutdown_timeout_ms", store::toJson(snapshot.shutdownTimeout)},
            {"session_limit", toJson(snapshot.sessionLimit)},
            {"services", store::arrayOf(snapshot.services, convert)},
            {"groups", store::arrayOf(snapshot.groups, groupJson)},
            {"plan", store::arrayOf(snapshot.plan, convert)},
            {"delete_on_exit", QJsonArray::fromStringList(snapshot.deleteOnExit)},
            {"protections", store::arrayOf(snapshot.protections, protectionJson)},
            {"warnings", QJsonArray::fromStringList(snapshot.warnings)},
            {"pending", pendingJson(snapshot.pending)},
            {"shutdown", snapshot.shutdown ? QJsonValue(store::toJson(*snapshot.shutdown)) : QJsonValue()}};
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
            .groups = store::listFrom(json["groups"], groupFromJson),
            .plan = store::listFrom(json["plan"], plannedStepFromJson),
            .deleteOnExit = store::stringsFrom(json["delete_on_exit"]),
            .protections = store::listFrom(json["protections"], protectionFrom),
            .warnings = store::stringsFrom(json["warnings"]),
            .pending = pendingFromJson(json["pending"]),
            .shutdown = store::reportFromJson(json["shutdown"].toObject())};
}

} // namespace lastcall::control
