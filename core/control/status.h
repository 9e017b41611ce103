#pragma once

#include "core/session/protection.h"
#include "core/session/system_limit.h"
#include "core/store/report.h"

namespace lastcall::control {

enum class ServiceState {
    Stopped,  ///< Not started, or stopped on request.
    Waiting,  ///< For its dependencies.
    Starting, ///< Launched, and not ready yet.
    Running,  ///< Ready; or a task at work.
    Stopping,
    BackingOff, ///< It ended, and will be restarted.
    Finished,   ///< It ended by itself, and well.
    Failed,     ///< It ended badly, never became ready, or could not be launched.
    Blocked,    ///< It was not started because a dependency failed.
};

/// As in JSON: "stopped", "backing_off" and so on.
QString stateName(ServiceState state);

struct ServiceStatus {
    QString name;
    ServiceState state = ServiceState::Stopped;
    qint64 pid = 0;       ///< Of the main process; 0 when there is none.
    qint64 keeperPid = 0; ///< Every process of the service descends from this one.
    int restarts = 0;
    int crashes = 0;     ///< Bad ends that nobody asked for, in a row. A long run or a request resets it.
    bool gaveUp = false; ///< Failed, after a crash loop.
    bool task = false;
    qint64 startedAt = 0;   ///< Of the present run, in milliseconds since 1970; 0 when there is none.
    QStringList waitingFor; ///< The dependencies that hold it back.
    QString detail;         ///< Why it is in this state, as a phrase: "waiting for port 6400".
    QString status;         ///< What the service last said through sd_notify, or while stopping.
    QString lastExit;       ///< As a phrase: "exited with status 3". Empty before the first.
    QString url;

    bool operator==(const ServiceStatus &) const = default;
};

/// A step of the shutdown that would run now.
struct PlannedStep {
    QString name;
    hooks::StepKind kind = hooks::StepKind::Hook;
    Stage stage = Stage::Drain;
    QStringList waitsFor; ///< Within its stage.
    std::chrono::milliseconds timeout{};
    std::chrono::milliseconds limit{};        ///< The most of its timeout that the deadline leaves it.
    std::chrono::milliseconds sessionLimit{}; ///< The same at logout or power-off.
    bool addedAtRunTime = false;              ///< Else it comes from the stack file.
    QString action;                           ///< For display: the command, or "SIGTERM to the process group".

    bool operator==(const PlannedStep &) const = default;
};

/// All that a client knows of a stack.
struct Snapshot {
    QString name;
    QString file;
    qint64 pid = 0;     ///< Of the engine; 0 when the stack is not running.
    bool owned = false; ///< It ends when the client that owns it is lost.
    std::chrono::milliseconds shutdownTimeout{};
    std::optional<session::SystemLimit> sessionLimit; ///< What this machine allows at logout or power-off.
    QList<ServiceStatus> services;                    ///< In the file's order.
    QList<PlannedStep> plan;                          ///< In running order.
    QStringList deleteOnExit;                         ///< In the order of deletion.
    QList<session::Protection> protections;
    QStringList warnings;                  ///< Faults that the engine lives with, such as a full disk.
    std::optional<store::Report> shutdown; ///< From the moment that one begins.

    /// Whether a logout or power-off allows less than the stack's own deadline.
    bool sessionIsTighter() const { return sessionLimit && sessionLimit->allowed < shutdownTimeout; }
    /// The deadline of a shutdown at logout or power-off.
    std::chrono::milliseconds sessionDeadline() const {
        return sessionIsTighter() ? sessionLimit->allowed : shutdownTimeout;
    }

    bool operator==(const Snapshot &) const = default;
};

QJsonObject toJson(const ServiceStatus &service);
QJsonObject toJson(const PlannedStep &step);
QJsonValue toJson(const std::optional<session::SystemLimit> &limit);
QJsonObject toJson(const Snapshot &snapshot);
ServiceStatus serviceStatusFromJson(const QJsonObject &json);
Snapshot snapshotFromJson(const QJsonObject &json);

} // namespace lastcall::control
