#pragma once

#include "core/control/stack_client.h"

#include <QTimer>

namespace lastcall::control {

/// Keeps a client from waiting in silence on an engine that is suspended or stuck. A request may rightly take hours, so
/// what counts is whether the engine still answers at all: the monitor probes it whenever it has been quiet.
///
/// It signals only the process that the system names as the other end of the client's socket or, when that socket
/// takes no more connections, the holder of the stack's lock. Both are known by their id and their start time.
class EngineMonitor : public QObject {
    Q_OBJECT

public:
    /// What may be done to the engine.
    enum class Remedy {
        None,    ///< For the verbs that only look.
        Resume,  ///< A suspended engine is resumed.
        Replace, ///< Also, a stuck engine is killed, so that its keepers start another, which shuts the stack down.
    };
    enum class Trouble { Suspended, Stuck };

    static constexpr std::chrono::seconds usualPatience{10};

    /// An engine that has not answered for `patience` is stuck.
    EngineMonitor(StackClient &client, Remedy remedy, std::chrono::seconds patience = usualPatience);

    /// Its pid is 0 if the engine's process is not known.
    os::ProcessId engine() const;

signals:
    /// What it has noticed or done, for the user.
    void noted(const QString &text);
    /// The engine has been quiet for so long that the user should know. StackClient::heard() says when that is over.
    void fellSilent();
    /// There is no point in waiting any longer. The monitor has stopped.
    void gaveUp(const QString &reason, lastcall::control::EngineMonitor::Trouble trouble);

private:
    void check();
    void onStuck();
    void giveUp(const QString &reason, Trouble trouble);
    QString engineText() const;

    StackClient &m_client;
    Remedy m_remedy;
    std::chrono::seconds m_patience;
    QTimer m_timer;
    /// Counted in the timer's ticks, so that time in which this process did not run is not held against the engine.
    std::chrono::milliseconds m_silence{};
    os::ProcessId m_resumed;
    os::ProcessId m_killed;
};

} // namespace lastcall::control
