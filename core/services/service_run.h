#pragma once

#include "core/services/launcher.h"
#include "core/services/service_life.h"

namespace lastcall::services {

/// One run of a service in the real world: its command under a keeper, the checks of its readiness and health, and its
/// stop command. It does what the state machine asks, and reports back in the machine's events.
class ServiceRun : public QObject {
    Q_OBJECT

public:
    ServiceRun(config::Service config, Launcher &launcher);

    /// Call one of these two, once. The second takes over the run that a dead engine left, if there is one.
    void launch();
    std::optional<event::Started> resume();

    /// Sends the stop signal, or runs the stop command. A second call does nothing.
    void askToStop();
    void kill();
    /// For a run that has not answered kill(). Nothing more is emitted.
    void abandon();

    /// False if it has no terminal.
    bool attachViewer(const QString &address);

    /// Takes on the keys that can change under a running process.
    void reconfigure(config::Service config);
    /// Ends the checks for good.
    void stopChecking();

signals:
    /// Ended comes exactly once, and last.
    void happened(const lastcall::services::Event &event);
    /// Its status through sd_notify, or its latest line while it stops.
    void said(const QString &text);
    void prompted(const std::optional<QString> &prompt);
    void saysStopping();
    /// The service gets its stop signal instead.
    void stopCommandFailed(const lastcall::control::Ending &ending);
    void askedForTime(std::chrono::milliseconds more);
    /// The supervisor emits this, with the state machine's judgement of the end.
    void judged(const lastcall::services::StopResult &result);

private:
    enum class Stop {
        NotAsked,
        AwaitingPid, ///< The stop command is told the main process's id, so it has to wait for one.
        UnderWay,
    };
    enum class Check { Readiness, Health, None };

    void watch(runs::Run *run);
    void watchStopCommand(runs::Run *run);
    void watchHealth();
    void setCheck(QObject *check);
    void say(const QString &text);
    void endIfOver();

    config::Service m_config;
    Launcher &m_launcher;
    runs::Run *m_run = nullptr;
    runs::Run *m_stopCommand = nullptr;
    QObject *m_check = nullptr;
    Check m_checking = Check::Readiness;
    Stop m_stop = Stop::NotAsked;
    bool m_saidWhileStopping = false;
    event::Ended m_end;
};

} // namespace lastcall::services
