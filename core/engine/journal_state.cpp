#include "core/engine/journal_state.h"

#include "core/config/stack_json.h"
#include "core/store/json_fields.h"

#include <QJsonDocument>

namespace lastcall::engine {
namespace {

void applyShutdown(JournalState &state, const QJsonObject &json) {
    Progress &progress = state.shutdown ? *state.shutdown : state.shutdown.emplace();
    progress.trigger = json["trigger"].toString();
    progress.startedAt = json["started_at_ms"].toInteger();
    progress.steadyStart = hooks::TimePoint(store::Duration(json["steady_ms"].toInteger()));
    progress.deadline = store::durationFrom(json["deadline_ms"]);
    progress.deadlineSource = json["deadline_source"].toString();
    progress.forced = json["forced"].toBool();
    progress.notes = store::stringsFrom(json["notes"]);
}

void applyRecord(JournalState &state, const QJsonObject &json) {
    if (json.contains("stack")) {
        if (auto stack = config::storedStack(json["stack"].toObject()))
            state.stack = std::move(*stack);
    } else if (json.contains("add")) {
        if (auto hook = config::storedHook(json["add"].toObject()))
            state.added.append(std::move(*hook));
    } else if (json.contains("remove")) {
        const auto named = [name = json["remove"].toString()](const config::Hook &hook) { return hook.name == name; };
        state.added.removeIf(named);
        state.stack.hooks.removeIf(named);
    } else if (json.contains("taken_over")) {
        ++state.takeOvers;
    } else if (json.contains("shutdown")) {
        applyShutdown(state, json["shutdown"].toObject());
    } else if (json.contains("started") && state.shutdown) {
        state.shutdown->started.insert(json["started"].toString(), store::durationFrom(json["at_ms"]));
    } else if (json.contains("ended") && state.shutdown) {
        const store::StepReport step = store::stepReportFromJson(json["ended"].toObject());
        state.shutdown->ended.insert(step.name, step);
    }
}

} // namespace

namespace record {

QJsonObject opening(const JournalState &state) {
    QJsonArray environment; // As Latin-1, which keeps any bytes.
    for (const std::string &variable : state.environment)
        environment.append(QString::fromLatin1(variable.data(), std::ssize(variable)));
    return {{"version", journalVersion},
            {"token", state.token},
            {"boot", state.bootId},
            {"rendezvous", state.takeOverAddress},
            {"folder_id", state.folderId},
            {"environment", environment},
            {"stack", config::storedJson(state.stack)},
            {"added", store::arrayOf(state.added, [](const config::Hook &hook) { return config::storedJson(hook); })}};
}

QJsonObject stackReplaced(const config::Stack &stack) {
    return {{"stack", config::storedJson(stack)}};
}

QJsonObject hookAdded(const config::Hook &hook) {
    return {{"add", config::storedJson(hook)}};
}

QJsonObject hookRemoved(const QString &name) {
    return {{"remove", name}};
}

QJsonObject takenOver() {
    return {{"taken_over", true}};
}

QJsonObject shutdown(const Progress &progress) {
    const auto steady = std::chrono::duration_cast<store::Duration>(progress.steadyStart.time_since_epoch());
    return {{"shutdown", QJsonObject{{"trigger", progress.trigger},
                                     {"started_at_ms", progress.startedAt},
                                     {"steady_ms", store::toJson(steady)},
                                     {"deadline_ms", store::toJson(progress.deadline)},
                                     {"deadline_source", progress.deadlineSource},
                                     {"forced", progress.forced},
                                     {"notes", QJsonArray::fromStringList(progress.notes)}}}};
}

store::JsonText stepStarted(const QString &name, store::Duration at) {
    store::JsonText json;
    json.insert(QLatin1String("at_ms"), store::toJson(at));
    json.insert(QLatin1String("started"), name);
    return json;
}

store::JsonText stepEnded(const store::StepReport &step) {
    store::JsonText json;
    json.insert(QLatin1String("ended"), store::toJsonText(step));
    return json;
}

} // namespace record

ParsedJournal parseJournal(const QByteArray &bytes) {
    const QList<QByteArray> lines = bytes.split('\n');
    const QJsonObject opening = QJsonDocument::fromJson(lines.first()).object();
    const int version = opening["version"].toInt();
    auto stack = version == journalVersion ? config::storedStack(opening["stack"].toObject()) : std::nullopt;
    if (!stack)
        return {version, std::nullopt};
    JournalState state{.token = opening["token"].toString(),
                       .bootId = opening["boot"].toString(),
                       .takeOverAddress = opening["rendezvous"].toString(),
                       .folderId = opening["folder_id"].toString(),
                       .stack = std::move(*stack)};
    for (const QString &variable : store::stringsFrom(opening["environment"]))
        state.environment.push_back(variable.toLatin1().toStdString());
    for (const auto &hook : opening["added"].toArray())
        applyRecord(state, {{"add", hook}});
    for (const QByteArray &line : lines.sliced(1))
        applyRecord(state, QJsonDocument::fromJson(line).object());
    return {version, std::move(state)};
}

} // namespace lastcall::engine
