#pragma once

#include "core/control/service_status.h"
#include "core/services/actions.h"
#include "core/services/backoff.h"
#include "core/services/service_graph.h"

#include <variant>

namespace lastcall::services {

/// What can happen to one service. The first five come from StackLife, the next five from its run.
namespace event {
/// It is wanted, but other services hold it back.
struct Hold {
    QStringList services;
    control::Reason::Kind why = control::Reason::Kind::Dependencies;
};
struct Launch {};
/// It is wanted, but has a schedule and is not due.
struct Rest {};
/// Stop it gracefully or, if it has no run, forget how the last one went.
struct Stop {};
struct Kill {};
/// Its command runs. This comes again when another keeper has taken the command over.
struct Started {
    qint64 pid = 0;
    qint64 keeperPid = 0;
    qint64 clockTime = 0; ///< Milliseconds since 1970.
    bool terminal = false;
};
struct Ready {};
/// It was not ready in time, has stopped answering its health check, or another service has answered for it.
struct CheckFailed {
    QString problem; ///< What the probe's last attempt met.
    std::optional<control::PortConflict> conflict;
};
/// Its main process has ended, and others are left.
struct MainEnded {
    bool daemonRuns = false; ///< They are the service. Else the keeper is stopping them.
};
/// No process of the run is left, nor of its stop command.
struct Ended {
    control::Ending ending;
    bool stopRequested = false;
    bool killed = false;
    control::Ending failedStopCommand;             ///< Of kind None unless the stop command failed.
    QString killProblem;                           ///< What went wrong with its kill command, if anything did.
    std::optional<control::PortConflict> conflict; ///< What kept it from being launched, or what it died of.
};
/// The point that ServiceLife::wakeUp() gave has come.
struct TimeUp {};
} // namespace event

using Event = std::variant<event::Hold, event::Launch, event::Rest, event::Stop, event::Kill, event::Started,
                           event::Ready, event::CheckFailed, event::MainEnded, event::Ended, event::TimeUp>;

/// What one service is doing, as a pure state machine: events and the time go in, actions come out. What is wanted of
/// the service is StackLife's business. The table in service_life.cpp has every state against every event.
class ServiceLife {
public:
    enum class State {
        Stopped,    ///< It has no run, and nothing is under way.
        Held,       ///< It is wanted, and waits for other services or is blocked by one.
        Starting,   ///< It has a run, which is not ready yet.
        Running,    ///< Its run is ready, or is a task at work.
        Ending,     ///< Its run is ending though nobody asked: a check failed, or the main process has gone.
        Stopping,   ///< Its run is ending on request.
        BackingOff, ///< Its run ended by itself, and it waits for the restart.
        Over,       ///< Its run ended by itself, well or badly, and it will not be restarted; or it is not due.
    };

    /// Actions are appended to `actions`, which must outlive this.
    ServiceLife(SharedService config, Actions &actions);

    void handle(const Event &event, hooks::TimePoint now);
    std::optional<hooks::TimePoint> wakeUp() const { return m_timer; }

    // News from the run that changes no state.
    void noteStatus(const QString &text);
    void notePrompt(const std::optional<QString> &prompt);
    void notePorts(const QList<control::OpenPort> &ports);
    void noteSaysStopping();
    void extendStop(config::Duration more, hooks::TimePoint now);

    // What StackLife knows of its schedule and its watch. Times are in milliseconds since 1970.
    void noteNextRun(qint64 time);
    void noteLastRun(qint64 time) { m_status.lastRunAt = time; }
    void noteWatch(bool watching, const watch::Trouble &trouble);
    void noteChangedFile(const QString &file);
    /// A line for the engine's log, which begins with the service's name.
    void note(const QString &text, bool problem);

    /// What differs in the process itself applies from its next launch.
    void reconfigure(SharedService config);
    /// The next launch counts as a restart.
    void expectRestart(bool expected) { m_restartExpected = expected; }
    /// The shutdown has begun: nothing is restarted any more, and the scheduler times the stops.
    void beginShutdown();
    /// Takes on a run that a dead engine left. If that engine had asked it to stop, it is asked again in its turn,
    /// which is safe because a keeper sends the signal only once.
    void resume(const event::Started &run);

    const config::Service &config() const { return *m_config; }
    const control::ServiceStatus &status() const { return m_status; }
    /// If the latest stop ran out of time or its kill command failed, the words that say so, until forgetStopRemark().
    const QString &stopRemark() const { return m_stopRemark; }
    void forgetStopRemark() { m_stopRemark.clear(); }
    State state() const { return m_state; }
    bool hasRun() const;
    /// Since it was last Stopped: its command has been launched; a run has ended well.
    bool hasLaunched() const { return m_history >= History::Launched; }
    bool hasSucceeded() const { return m_history == History::Succeeded; }

private:
    enum class History { Nothing, Launched, Succeeded };

    void hold(const event::Hold &hold);
    void launch(hooks::TimePoint now);
    void forget();
    void askToStop(State next, hooks::TimePoint now);
    void joinStop(hooks::TimePoint now);
    void kill();
    void notePids(const event::Started &run);
    void becomeReady();
    void failCheck(const event::CheckFailed &check, hooks::TimePoint now);
    void loseMain(const event::MainEnded &main);
    void endRun(const event::Ended &end, hooks::TimePoint now);
    void judgeOwnEnd(const event::Ended &end, hooks::TimePoint now);
    void killLate();

    void enter(State state, control::Reason reason = {}, const QStringList &waitingFor = {});
    void act(Action::Kind kind);

    SharedService m_config;
    Actions *m_actions;
    State m_state = State::Stopped;
    control::ServiceStatus m_status;
    std::optional<hooks::TimePoint> m_timer; ///< Ending and Stopping: the stop's timeout. BackingOff: the restart.
    Backoff m_backoff;
    History m_history = History::Nothing;
    hooks::TimePoint m_launchedAt;
    bool m_wasReady = false;   ///< The latest run got as far as Running.
    control::Reason m_failure; ///< Of the check that ended the latest run, if one did.
    QString m_stopRemark;
    bool m_restartExpected = false;
    bool m_shuttingDown = false;
};

} // namespace lastcall::services
