#pragma once

#include "core/config/stack.h"
#include "core/watch/trouble.h"

#include <QJsonObject>

/// What a client knows of one service. These are facts: status_text.h and the window each put them into words.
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
    Scheduled, ///< It waits for its next run. After a bad run it is Failed instead, and has a `nextRunAt` all the same.
};

/// As in JSON: "stopped", "backing_off" and so on.
QString stateName(ServiceState state);

/// How a command ended.
struct Ending {
    enum class Kind { None, Code, Signal, NotLaunched, Unknown };
    Kind kind = Kind::None; ///< None if it has not ended yet.
    int value = 0;          ///< The exit status, or the signal's number.
    QString text;           ///< Why it could not be launched or, if a shell found no program, that shell's last line.
    QString searchPath;     ///< Set only if a program was not found: the PATH in which it was looked for.

    /// As a shell would give it.
    int exitStatus() const;
    bool operator==(const Ending &) const = default;
};

/// A port that a service needs and someone else has.
struct PortConflict {
    int port = 0;
    QString program; ///< Empty, with a pid of 0, if the system does not tell, or if the holder does not listen yet.
    qint64 pid = 0;
    // Set only if the holder is a service of Lastcall's.
    QString service;
    QString stack;
    QString file;
    bool automatic = false; ///< The port is an `auto` one, which a reload would move.

    bool operator==(const PortConflict &) const = default;
};

/// A TCP port on which a service listens.
struct OpenPort {
    int port = 0;
    QString address; ///< "127.0.0.1", "::" and so on.
    QString url;     ///< Set if it is taken for a web server.

    bool operator==(const OpenPort &) const = default;
};

/// Why a service is in its state.
struct Reason {
    enum class Kind {
        None,
        Dependencies,      ///< It waits for those in ServiceStatus::waitingFor.
        DependencyFailed,  ///< It is blocked by the one in ServiceStatus::waitingFor.
        DependencyStopped, ///< Likewise.
        Probe,             ///< It waits for `probe` to pass.
        SaysStopping,      ///< It has sent STOPPING=1.
        Leftovers,         ///< Its main process has ended, and what that left behind is being stopped.
        Killing,
        Ended,      ///< See ServiceStatus::ending.
        EndedEarly, ///< The same, before it was ready.
        NotReady,   ///< `probe` did not pass within `timeout`.
        Unhealthy,  ///< Its health check failed too often in a row.
        PortTaken,  ///< See `conflict`.
    };
    Kind kind = Kind::None;
    config::Probe::Kind probe = config::Probe::Kind::None;
    QString target;               ///< The probe's port or host:port, its URL, or its pattern.
    QString problem;              ///< What the probe's last attempt met, such as "Connection refused".
    config::Duration timeout{};   ///< For NotReady.
    config::Duration restartIn{}; ///< While it backs off: the whole delay.
    int restartLimit = 0;         ///< Once Lastcall has given up: after how many restarts.
    PortConflict conflict;        ///< For PortTaken.

    bool operator==(const Reason &) const = default;
};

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
    QStringList waitingFor; ///< The services that hold it back.
    Reason reason;
    Ending ending;    ///< Of its latest run.
    QString detail;   ///< `reason` in English. An engine of version 0.1 sends only this.
    QString status;   ///< What the service last said through sd_notify, or while stopping.
    QString lastExit; ///< `ending` in English. An engine of version 0.1 sends only this.
    QString url;
    bool terminal = false; ///< Its present run has a terminal.
    /// Set while it waits for someone to type: the line that asks, as plain text, which may be empty.
    std::optional<QString> prompt;
    QList<OpenPort> ports; ///< In rising order, as they were when a client last asked for them.
    QString command;       ///< For display. An engine of version 0.1 does not send it.
    config::Schedule schedule;
    qint64 nextRunAt = 0; ///< Of a schedule that is in force, in milliseconds since 1970; else 0.
    qint64 lastRunAt = 0; ///< When its latest scheduled run began; 0 before the first.
    bool watching = false;
    QString changedFile; ///< The file whose change caused the present run, relative to the service's folder.
    watch::Trouble watchTrouble;

    /// Its `url`, or else the first of its ports that has one.
    QString link() const;
    /// Each number once.
    QStringList portNumbers() const;
    bool operator==(const ServiceStatus &) const = default;
};

QJsonObject toJson(const ServiceStatus &service);
ServiceStatus serviceStatusFromJson(const QJsonObject &json);

} // namespace lastcall::control
