#pragma once

#include "core/config/stack_changes.h"
#include "core/control/service_status.h"
#include "core/session/protection.h"
#include "core/session/system_limit.h"
#include "core/store/report.h"

namespace lastcall::control {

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

/// How the stack's file and its variables differed from what runs, when the engine last read them. It does so for a
/// start, a restart, a reload and a `check` or `status` request.
struct Pending {
    config::StackChanges changes; ///< What a reload would apply.
    QStringList errors;           ///< If the file cannot be loaded: "file:line: message" for each fault.

    bool isEmpty() const { return changes.isEmpty() && errors.isEmpty(); }
    bool operator==(const Pending &) const = default;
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
    QList<config::Group> groups;
    QList<PlannedStep> plan;  ///< In running order.
    QStringList deleteOnExit; ///< In the order of deletion.
    QList<session::Protection> protections;
    QStringList warnings;                  ///< Faults that the engine lives with, such as a full disk.
    std::optional<Pending> pending;        ///< Nothing without an engine, or from one of version 0.1.
    std::optional<store::Report> shutdown; ///< From the moment that one begins.

    /// Whether a logout or power-off allows less than the stack's own deadline.
    bool sessionIsTighter() const { return sessionLimit && sessionLimit->allowed < shutdownTimeout; }
    /// The deadline of a shutdown at logout or power-off.
    std::chrono::milliseconds sessionDeadline() const {
        return sessionIsTighter() ? sessionLimit->allowed : shutdownTimeout;
    }

    bool operator==(const Snapshot &) const = default;
};

QJsonObject toJson(const PlannedStep &step);
QJsonValue toJson(const std::optional<session::SystemLimit> &limit);
QJsonObject toJson(const Snapshot &snapshot);
Snapshot snapshotFromJson(const QJsonObject &json);

} // namespace lastcall::control
