#include "core/store/report.h"

#include "core/store/json_fields.h"

#include <QDateTime>

#include <algorithm>
#include <array>

namespace lastcall::store {
namespace {

constexpr std::array stepStateNames{"waiting", "running", "killing", "ended"};
constexpr std::array cutNames{"", "timeout", "reserve", "deadline", "force", "skip"};

} // namespace

bool Report::clean() const {
    return std::ranges::all_of(steps, [](const StepReport &step) {
        return step.state == hooks::StepState::Ended && step.outcome == Outcome::Done;
    });
}

QJsonObject toJson(const StepReport &step) {
    QJsonObject json;
    putStep(json, step);
    json["start_ms"_key] = toJson(step.start);
    if (step.state == hooks::StepState::Ended) {
        json["outcome"_key] = toJson(hooks::outcomeName(step.outcome));
        json["duration_ms"_key] = toJson(step.duration);
    } else {
        json["state"_key] = stepStateNames.at(static_cast<std::size_t>(step.state));
        json["limit_ms"_key] = toJson(step.limit);
    }
    json["status"_key] = step.status;
    if (!step.detail.isEmpty())
        json["detail"_key] = step.detail;
    if (step.forced)
        json["forced"_key] = true;
    if (step.cut != hooks::Cut::None) {
        json["cut_by"_key] = cutNames.at(static_cast<std::size_t>(step.cut));
        json["timeout_ms"_key] = toJson(step.timeout);
    }
    if (step.idle)
        json["idle"_key] = true;
    if (!step.left.isEmpty())
        json["left"_key] = arrayOf(step.left, [](const LeftProgram &program) {
            return QJsonObject{{"name", program.name}, {"pid", program.pid}};
        });
    return json;
}

QJsonObject toJson(const Report &report) {
    QJsonArray files;
    for (const FileReport &file : report.files)
        files.append(QJsonObject{{"path", file.path}, {"error", file.error}});
    return {{"version", reportVersion},
            {"stack", report.stack},
            {"trigger", report.trigger},
            {"started_at", QDateTime::fromMSecsSinceEpoch(report.startedAt).toUTC().toString(Qt::ISODateWithMs)},
            {"clean", report.clean()},
            {"finished", report.finished},
            {"recovered", report.recovered},
            {"duration_ms", toJson(report.duration)},
            {"deadline_ms", toJson(report.deadline)},
            {"deadline_source", report.deadlineSource.isEmpty() ? QJsonValue() : report.deadlineSource},
            {"steps", arrayOf(report.steps, [](const StepReport &step) { return toJson(step); })},
            {"files", files},
            {"notes", QJsonArray::fromStringList(report.notes)}};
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
