#pragma once

#include <QObject>

#include <chrono>
#include <memory>
#include <optional>

namespace lastcall::control {

struct SignalTrigger {
    QString name;                                     ///< As in the report: "SIGTERM", "ctrl-c".
    int exitStatus = 0;                               ///< 128 and the signal's number.
    bool force = false;                               ///< A second Ctrl+C, and not a mere copy of the first.
    std::optional<std::chrono::milliseconds> allowed; ///< The system's deadline, if it sets one.
    QString allowedBy;                                ///< Who sets it, as in session::SystemLimit::source.
};

/// Turns SIGINT, SIGTERM, SIGHUP and SIGQUIT, or the console's events, into a Qt signal. One that was ignored when the
/// program was launched stays ignored. There may be one of these at a time. On POSIX, a process whose event loop
/// does not get to a signal within ten seconds is ended.
class TriggerSignals : public QObject {
    Q_OBJECT

public:
    /// Starts catching, and may be called before there is an application. Signals are kept for the first instance.
    /// A broken pipe or a file size limit gives an error from then on, and does not end the process.
    static void install();

    explicit TriggerSignals(QObject *parent = nullptr);
    ~TriggerSignals() override;

signals:
    void triggered(const lastcall::control::SignalTrigger &trigger);

private:
    class Platform;
    std::unique_ptr<Platform> m_platform;
};

/// Tells a second Ctrl+C from a copy of the first: a wrapper such as npm passes on the signal that both have received.
class InterruptCounter {
public:
    bool forces(std::chrono::steady_clock::time_point when) {
        if (!m_first)
            m_first = when;
        return when - *m_first >= std::chrono::milliseconds(300);
    }

private:
    std::optional<std::chrono::steady_clock::time_point> m_first;
};

} // namespace lastcall::control
