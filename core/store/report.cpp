#include "core/store/report.h"

#include "core/store/json_fields.h"

#include <QDateTime>

#include <algorithm>
#include <array>

namespace lastcall::store {
namespace {

QString utcText(qint64 milliseconds) {
    // QDateTime::fromMSecsSinceEpoch() would first load the local time zone.
    QDateTime moment = QDateTime::currentDateTimeUtc();
    moment.setMSecsSinceEpoch(milliseconds);
    return moment.toString(Qt::ISODateWithMs);
}

constexpr std::array stepStateNames{"waiting", "running", "killing", "ended"};
constexpr std::array cutNames{"", "timeout", "reserve", "deadline", "force", "skip"};

template <typename Json>
Json written(const StepReport &step) {
    Json json;
    putStep(json, step);
    json.insert("start_ms"_key, toJson(step.start));
    if (step.state == hooks::StepState::Ended) {
        json.insert("outcome"_key, toJson(hooks::outcomeName(step.outcome)));
        json.insert("duration_ms"_key, toJson(step.duration));
    } else {
        json.insert("state"_key, toJson(stepStateNames.at(static_cast<std::size_t>(step.state))));
        json.insert("limit_ms"_key, toJson(step.limit));
    }
    json.insert("status"_key, step.status);
    if (!step.detail.isEmpty())
        json.insert("detail"_key, step.detail);
    if (step.forced)
        json.insert("forced"_key, true);
    if (step.cut != hooks::Cut::None) {
        json.insert("cut_by"_key, toJson(cutNames.at(static_cast<std::size_t>(step.cut))));
        json.insert("timeout_ms"_key, toJson(step.timeout));
    }
    if (step.idle)
        json.insert("idle"_key, true);
    if (!step.left.isEmpty())
        json.insert("left"_key, arrayOf(step.left, [](const LeftProgram &program) {
                        return QJsonObject{{"name", program.name}, {"pid", program.pid}};
                    }));
    return json;
}

template <typename Json>
Json allButSteps(const Report &report) {
    Json json;
    json.insert("version"_key, reportVersion);
    json.insert("stack"_key, report.stack);
    json.insert("trigger"_key, report.trigger);
    json.insert("started_at"_key, utcText(report.startedAt));
    json.insert("clean"_key, report.clean());
    json.insert("finished"_key, report.finished);
    json.insert("recovered"_key, report.recovered);
    json.insert("duration_ms"_key, toJson(report.duration));
    json.insert("deadline_ms"_key, toJson(report.deadline));
    json.insert("deadline_source"_key, report.deadlineSource.isEmpty() ? QJsonValue() : report.deadlineSource);
    json.insert("files"_key, arrayOf(report.files, [](const FileReport &file) {
                    return QJsonObject{{"path", file.path}, {"error", file.error}};
                }));
    json.insert("notes"_key, QJsonArray::fromStringList(report.notes));
    return json;
}

} // namespace

bool Report::clean() const {
    return std::ranges::all_of(steps, [](const StepReport &step) {
        return step.state == hooks::StepState::Ended && step.outcome == Outcome::Done;
    });
}

QJsonObject toJson(const StepReport &step) {
    return written<QJsonObject>(step);
}

QJsonObject toJson(const Report &report) {
    auto json = allButSteps<QJsonObject>(report);
    json.insert("steps"_key, arrayOf(report.steps, written<QJsonObject>));
    return json;
}

JsonText toJsonText(const StepReport &step) {
    return written<JsonText>(step);
}

JsonText toJsonText(const Report &report) {
    QList<JsonText> steps;
    for (const StepReport &step : report.steps)
        steps.append(toJsonText(step));
    auto json = allButSteps<JsonText>(report);
    json.insert("steps"_key, steps);
    return json;
}

StepReport stepReportFromJson(const QJsonObject &json) {
    StepReport step;
    takeStep(json, step);
    step.state = enumFrom(stepStateNames, json["state"_key], hooks::StepState::Ended);
    step.outcome = hooks::parseOutcome(json["outcome"_key].toString().toStdString()).value_or(Outcome::Skipped);
    step.start = durationFrom(json["start_ms"_key]);
    step.duration = durationFrom(json["duration_ms"_key]);
    step.limit = durationFrom(json["limit_ms"_key]);
    step.forced = json["forced"_key].toBool();
    step.idle = json["idle"_key].toBool();
    step.cut = enumFrom(cutNames, json["cut_by"_key], hooks::Cut::None);
    step.timeout = durationFrom(json["timeout_ms"_key]);
    step.status = json["status"_key].toString();
    step.detail = json["detail"_key].toString();
    step.left = listFrom(json["left"_key], [](const QJsonObject &program) {
        return LeftProgram{program["name"].toString(), program["pid"].toInteger()};
    });
    return step;
}

std::optional<Report> reportFromJson(const QJsonObject &json) {
    if (json["version"].toInt() != reportVersion || !json["steps"].isArray())
        return std::nullopt;
    return Report{.stack = json["stack"].toString(),
                  .trigger = json["trigger"].toString(),
                  .startedAt =
                      QDateTime::fromString(json["started_at"].toString(), Qt::ISODateWithMs).toMSecsSinceEpoch(),
                  .duration = durationFrom(json["duration_ms"]),
                  .deadline = durationFrom(json["deadline_ms"]),
                  .deadlineSource = json["deadline_source"].toString(),
                  .finished = json["finished"].toBool(true),
                  .recovered = json["recovered"].toBool(),
                  .steps = listFrom(json["steps"], stepReportFromJson),
                  .files = listFrom(json["files"],
                                    [](const QJsonObject &file) {
                                        return FileReport{file["path"].toString(), file["error"].toString()};
                                    }),
                  .notes = stringsFrom(json["notes"])};
}

} // namespace lastcall::store
