#pragma once

#include "core/hooks/scheduler.h"
#include "core/store/json_text.h"

#include <QJsonObject>
#include <QList>
#include <QStringList>

namespace lastcall::store {

using Duration = std::chrono::milliseconds;

inline constexpr int reportVersion = 1;
/// In Report::deadlineSource: a client of the engine asked for a shorter deadline.
inline constexpr auto callerLimit = "caller";

/// A program that a service had started, and that was not ours to stop.
struct LeftProgram {
    QString name;
    qint64 pid = 0;

    bool operator==(const LeftProgram &) const = default;
};

/// Times count from the shutdown's beginning.
struct StepReport {
    QString name;
    hooks::StepKind kind = hooks::StepKind::Hook;
    Stage stage = Stage::Drain;
    QStringList waitsFor; ///< Within its stage; it also waits for the earlier stages.
    hooks::StepState state = hooks::StepState::Waiting;
    Outcome outcome = Outcome::Skipped; ///< Once Ended.
    Duration start{};
    Duration duration{};               ///< Once Ended.
    Duration limit{};                  ///< While Running: the point at which it is killed.
    bool forced = false;               ///< It was killed.
    bool idle = false;                 ///< A service that was not running, so there was nothing to do.
    hooks::Cut cut = hooks::Cut::None; ///< What cut it short, once Ended.
    Duration timeout{};                ///< Its own, if it was cut short.
    QString status;                    ///< What the step itself last said.
    QString detail;                    ///< Our account of the outcome, such as "exited with status 3".
    QList<LeftProgram> left;           ///< The detail names them too.

    bool operator==(const StepReport &) const = default;
};

struct FileReport {
    QString path;
    QString error; ///< Empty when the file is gone.

    bool operator==(const FileReport &) const = default;
};

/// A shutdown, while it goes on and afterwards. It holds no command and no environment value.
struct Report {
    QString stack;
    /// "SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT", "down", "quit", "logout", "power-off", "tray-lost", "engine-died",
    /// "interrupted", "service-ended", "all-ended", and on Windows "ctrl-c", "ctrl-break" and
    /// "console-close".
    QString trigger;
    qint64 startedAt = 0; ///< Milliseconds since 1970, UTC.
    Duration duration{};  ///< So far, until finished.
    Duration deadline{};
    /// Who set the deadline, as in session::SystemLimit::source, or callerLimit. Empty for the stack's own.
    QString deadlineSource;
    bool finished = false;
    bool recovered = false;  ///< It was finished by another engine than the one that ran the stack.
    QList<StepReport> steps; ///< In running order.
    QList<FileReport> files;
    QStringList notes; ///< Sentences on whatever else happened.

    /// Every step was done.
    bool clean() const;
    bool operator==(const Report &) const = default;
};

QJsonObject toJson(const StepReport &step);
QJsonObject toJson(const Report &report);
/// The same, for a file.
JsonText toJsonText(const StepReport &step);
JsonText toJsonText(const Report &report);
StepReport stepReportFromJson(const QJsonObject &json);
/// Nothing unless it is a report in a format that this program knows.
std::optional<Report> reportFromJson(const QJsonObject &json);

} // namespace lastcall::store
