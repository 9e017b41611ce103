#pragma once

#include "core/ports/discovery.h"
#include "core/ports/guard.h"
#include "core/schedule/wall_alarm.h"
#include "core/services/service_run.h"
#include "core/services/service_watches.h"
#include "core/services/stack_life.h"

#include <QSet>

namespace lastcall::services {

/// Runs a StackLife in the real world. It gives the machine the clock and the events of the runs, and carries out its
/// actions. Every decision is the machine's.
class Supervisor : public QObject, ServiceRun::Owner {
    Q_OBJECT

public:
    Supervisor(const QList<config::Service> &services, Launcher &launcher, ports::Guard::Surroundings surroundings);

    const StackLife &life() const { return m_life; }
    /// Null if the service has no run.
    ServiceRun *runOf(const QString &service) const { return m_runs.value(service); }

    /// Lets `ask` make one request of the machine, under the id that it is given. `done` gets the reply.
    void request(const std::function<void(StackLife &, RequestId)> &ask, control::ReplyHandler done = {});

    /// Looks at what the services listen on, and puts that into their status.
    void findPorts();

    /// Refuses the open requests, and ends all checks, restarts, watches and schedules.
    void beginShutdown();
    // During the shutdown.
    /// Takes over the run that a dead engine left of this service, if there is one.
    void resume(const QString &service);
    void stop(const QString &service) { hear(service, event::Stop()); }
    void kill(const QString &service) { hear(service, event::Kill()); }

signals:
    void serviceChanged(int index);
    void noted(const QString &text, bool problem);
    /// The configuration that was last wanted is now in force. Nothing has been launched by it yet.
    void adopted();
    /// A service with `ends_stack` has ended.
    void stackEnded(const QString &service, int exitStatus);
    /// The last service has ended by itself.
    void allEnded(int exitStatus);

private:
    void onEvent(const QString &service, const Event &event) override { hear(service, judged(service, event)); }
    void onSaid(const QString &service, const QString &text) override;
    void onPrompt(const QString &service, const std::optional<QString> &prompt) override;
    void onSaysStopping(const QString &service) override;
    void onAskedForTime(const QString &service, config::Duration more) override;
    void onNote(const QString &text, bool problem) override { emit noted(text, problem); }

    SharedService settingsOf(const QString &service) const;
    ServiceRun *makeRun(const QString &name);
    void launch(const config::Service &service);
    /// Adds what the ports have to say to an event from a run.
    Event judged(const QString &service, Event event);
    void hear(const QString &service, const Event &event);
    void gatherLaunches();
    void scheduleAdvance();
    void advance();
    void carryOutActions();
    void carryOut(const Action &action);

    Launcher &m_launcher;
    StackLife m_life;
    QHash<QString, ServiceRun *> m_runs;
    ports::Guard m_guard;
    ports::Discovery m_discovery;
    QHash<QString, ports::RunOutput> m_outputs; ///< Of the runs that this engine has launched.
    QSet<QString> m_launching;                  ///< Services whose keeper has yet to say that the command runs.
    QHash<RequestId, control::ReplyHandler> m_replyHandlers;
    RequestId m_lastRequest = 0;
    QTimer m_timer;
    schedule::WallAlarm m_alarm{[this] { advance(); }};
    ServiceWatches m_watches;
    std::optional<Action> m_end; ///< The EndsStack or AllEnded that is told after the next advance().
    bool m_advanceScheduled = false;
    bool m_carryingOut = false;
};

} // namespace lastcall::services
