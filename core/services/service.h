#pragma once

#include "core/control/status.h"
#include "core/services/backoff.h"
#include "core/services/launcher.h"

namespace lastcall::services {

/// How a stop went.
struct StopResult {
    bool asked = true; ///< Else it had ended by itself.
    bool clean = true;
    bool killed = false;
    QString detail;
};

/// The actual state of one service. What is wanted of it, and when, is the supervisor's business.
///
///     Stopped, Waiting, Blocked --launch()--> Starting --ready--> Running
///     Starting, Running --stop(), not ready in time, unhealthy--> Stopping
///     its tree is empty --> Stopped if that was asked, else BackingOff, Finished or Failed
///     BackingOff --the delay is over--> Waiting
class Service : public QObject {
    Q_OBJECT

public:
    using State = control::ServiceState;

    Service(config::Service config, Launcher &launcher);
    ~Service() override;

    const config::Service &config() const { return m_config; }
    /// What differs in the process itself applies from its next launch.
    void reconfigure(config::Service config);

    const control::ServiceStatus &status() const { return m_status; }
    State state() const { return m_status.state; }
    /// It has a keeper, or its stop command has.
    bool isActive() const { return m_run || m_stopCommand; }
    /// Since the last reset(): its command has been launched; a run has ended well.
    bool hasLaunched() const { return m_launched; }
    bool hasSucceeded() const { return m_succeeded; }

    /// While it is not active.
    void launch();
    void wait(const QStringList &dependencies);
    void block(const QString &dependency, const QString &why);
    /// Back to Stopped, with no history of crashes.
    void reset();
    void countRestart() { ++m_status.restarts; }

    enum class Timeout { Own, Callers };
    /// While it is active. Leads to stopped().
    void stop(Timeout timeout);
    void kill();
    void abandon();

    /// The shutdown has begun: nothing is checked or restarted any more.
    void freeze();
    /// Takes over the run that a dead engine left, if there is one.
    void resume();

signals:
    void changed();
    /// For the engine's log: "is ready".
    void noted(const QString &text, bool problem);
    /// Its progress while it stops.
    void said(const QString &text);
    void askedForTime(std::chrono::milliseconds more);
    /// It is no longer active, for whatever reason.
    void stopped(const lastcall::services::StopResult &result);
    /// It has ended by itself and will not be restarted.
    void cameToEnd(bool failed, int exitStatus);

private:
    void setState(State state, const QString &detail = {}, const QStringList &waitingFor = {});
    void watch(runs::Run *run);
    void watchStopCommand(runs::Run *run);
    void onStarted();
    void onReady();
    void fail(const QString &why);
    void beginStop();
    void askToStop();
    void say(const QString &text);
    void watchHealth();
    void setCheck(QObject *check);
    void killRuns();
    void extend(std::chrono::milliseconds more);
    void onRunsEnded();
    StopResult judgeStop() const;
    void afterOwnEnd();
    bool exitedWell() const;

    config::Service m_config;
    Launcher &m_launcher;
    control::ServiceStatus m_status;
    runs::Run *m_run = nullptr;
    runs::Run *m_stopCommand = nullptr;
    QObject *m_check = nullptr; ///< Of readiness, and then of health.
    QTimer m_timer;             ///< The stop's timeout, or the delay before a restart.
    Backoff m_backoff;

    /// All that concerns the present run only.
    struct Attempt {
        hooks::TimePoint began;
        bool started = false;
        bool ready = false;
        bool stopWanted = false; ///< By the user or the shutdown, as opposed to a failed check.
        bool stopBegun = false;
        bool asked = false;
        QString fault; ///< Why a check ended it.
        QString stopProblem;
        keeper::Exit exit;
    } m_attempt;

    bool m_launched = false;
    bool m_succeeded = false;
    bool m_frozen = false;
};

} // namespace lastcall::services
