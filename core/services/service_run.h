#pragma once

#include "core/services/launcher.h"
#include "core/services/service_life.h"
#include "core/store/report.h"

namespace lastcall::services {

/// One run of a service in the real world: its command under a keeper, the checks of its readiness and health, and its
/// stop and kill commands. It does what the state machine asks, and reports back in the machine's events.
class ServiceRun : public QObject {
    Q_OBJECT

public:
    /// Hears all that a run has to tell. These are not signals, whose connections would be much of the memory that a
    /// large stack takes.
    class Owner {
    public:
        virtual ~Owner() = default;
        /// Ended comes exactly once, and last.
        virtual void onEvent(const QString &service, const Event &event) = 0;
        /// Its status through sd_notify, or its latest line while it stops.
        virtual void onSaid(const QString &service, const QString &text) = 0;
        virtual void onPrompt(const QString &service, const std::optional<QString> &prompt) = 0;
        virtual void onSaysStopping(const QString &service) = 0;
        virtual void onAskedForTime(const QString &service, std::chrono::milliseconds more) = 0;
        /// A line for the engine's log.
        virtual void onNote(const QString &text, bool problem) = 0;
    };

    ServiceRun(SharedService config, Launcher &launcher, Owner &owner);

    /// Call one of these two, once. The second takes over the run that a dead engine left, if there is one.
    void launch();
    std::optional<event::Started> resume();

    /// Sends the stop signal, or runs the stop command. A second call does nothing.
    void askToStop();
    /// Kills its processes and its stop command, and runs the kill command unless that has run.
    void kill();
    /// For a run that has not answered kill(). Nothing more is told.
    void abandon();

    /// Once it has ended or been abandoned: the programs that it left running, and how its kill command failed, as in
    /// "its kill command exited with status 1".
    const QList<store::LeftProgram> &left() const { return m_left; }
    const QString &killProblem() const { return m_killProblem; }
    bool ranKillCommand() const { return m_kill == Kill::Done; }

    /// False if it has no terminal.
    bool attachViewer(const QString &address);

    /// Takes on the keys that can change under a running process.
    void reconfigure(SharedService config);
    /// Ends the checks for good.
    void stopChecking();

signals:
    // For the run's step in a shutdown. The first two are as in Owner.
    void said(const QString &text);
    void askedForTime(std::chrono::milliseconds more);
    /// The supervisor emits this, with the state machine's judgement of the end.
    void judged(const lastcall::services::StopResult &result);

private:
    enum class Stop {
        NotAsked,
        AwaitingPid, ///< The stop command is told the main process's id, so it has to wait for one.
        UnderWay,
    };
    enum class Kill {
        NotOwed,
        /// Its processes died in a way that gave them no time to clean up. A stop command that succeeds makes up for
        /// it.
        OwedUnlessStopped,
        Done, ///< The kill command has been launched.
    };
    enum class Check { Readiness, Health, None };

    void watch(runs::Run *run);
    void onEnded(const keeper::Exit &exit);
    void watchStopCommand(runs::Run *run);
    void runKillCommand();
    void watchKillCommand(runs::Run *run);
    void noteLeft(const std::vector<keeper::LeftProcess> &left);
    void watchHealth();
    void setCheck(QObject *check);
    void report(const Event &event) { m_owner.onEvent(m_name, event); }
    void say(const QString &text);
    void endIfOver();

    QString m_name;
    SharedService m_config;
    Launcher &m_launcher;
    Owner &m_owner;
    runs::Run *m_run = nullptr;
    runs::Run *m_stopCommand = nullptr;
    runs::Run *m_killCommand = nullptr;
    keeper::Slot m_endedSlot; ///< That of m_run, once that has gone.
    QObject *m_check = nullptr;
    Check m_checking = Check::Readiness;
    Stop m_stop = Stop::NotAsked;
    Kill m_kill = Kill::NotOwed;
    bool m_stopCommandSucceeded = false;
    bool m_saidWhileStopping = false;
    event::Ended m_end;
    QList<store::LeftProgram> m_left;
    QString m_killProblem;
};

} // namespace lastcall::services
