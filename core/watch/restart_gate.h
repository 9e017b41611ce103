#pragma once

#include "core/watch/trouble.h"

#include <QSet>

#include <chrono>
#include <optional>

namespace lastcall::watch {

/// Decides when the changes to a service's files call for a restart. It has no clock of its own.
///
/// It waits until the files are quiet. It also looks for an *echo*: a change that follows launch after launch at about
/// the same distance, and so is the service's own work. An echo restarts nothing.
class RestartGate {
public:
    using Duration = std::chrono::milliseconds;
    using TimePoint = std::chrono::steady_clock::time_point;

    /// How many launches in a row make an echo, if the same file follows each, and if the names differ.
    static constexpr int launchesForOneFile = 5;
    static constexpr int launchesForAnyFile = 12;

    explicit RestartGate(Duration delay) : m_delay(delay) {}

    /// The new run sees all changes so far, so they call for no restart any more.
    void noteLaunch(TimePoint now);
    void noteChange(const QString &file, TimePoint now);

    /// The file that changed last, once all are quiet. Call it no later than wakeUp().
    std::optional<QString> takeDue(TimePoint now);
    std::optional<TimePoint> wakeUp() const;

    /// Of kind Loop, Restless or None.
    Trouble trouble() const;

private:
    /// Changes with no quiet between them.
    struct Burst {
        QString file;
        TimePoint began;
        TimePoint quietAt;
        QString restlessFile;
    };
    /// The changes since a launch, less the echo.
    struct Aftermath {
        std::optional<Duration> lag; ///< From the launch to the first of them.
        QSet<QString> files;
        int regular = 0;  ///< The launches in a row, up to this one, with about that lag.
        int sameFile = 0; ///< Likewise, with a file that had changed the time before.
    };
    struct Echo {
        QString example;
        QSet<QString> files;
        bool anyFile = false;
        Duration span{};    ///< How long after a launch it is expected.
        TimePoint until;    ///< For the present run.
        bool heard = false; ///< Likewise.
    };

    bool takesForEcho(const QString &file, TimePoint now);
    void lookForEcho(const QString &file, Duration lag, TimePoint now);

    Duration m_delay;
    std::optional<TimePoint> m_launchedAt;
    std::optional<Burst> m_burst;
    Aftermath m_present;
    Aftermath m_previous;
    std::optional<Echo> m_echo;
};

} // namespace lastcall::watch
