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
    PlannedStep step{.timeout = store::durationFrom(json["timeout_ms"]),
                     .addedAtRunTime = json["origin"].toString() == "run-time",
                     .action = json["action"].toString()};
    store::takeStep(json, step);
    return step;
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
                     {"origin", step.addedAtRunTime ? "run-time" : "file"},
                     {"action", step.action}};
    store::putStep(json, step);
    return json;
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
            .services = store::listFrom(json["services"], serviceStatusFromJson),
            .plan = store::listFrom(json["plan"], plannedStepFromJson),
            .deleteOnExit = store::stringsFrom(json["delete_on_exit"]),
            .protections = store::listFrom(json["protections"], protectionFrom),
            .warnings = store::stringsFrom(json["warnings"]),
            .shutdown = store::reportFromJson(json["shutdown"].toObject())};
}

} // namespace lastcall::control
