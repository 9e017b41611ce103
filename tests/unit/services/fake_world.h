#pragma once

#include "core/services/stack_life.h"

#include <map>

namespace lastcall::services {

/// A StackLife with fake runs and a fake clock. It carries out the machine's actions, and keeps a record of them.
class FakeWorld {
public:
    /// How one run behaves. Each time counts from the launch or from the request to stop.
    struct Behaviour {
        config::Duration startsIn{1};
        std::optional<config::Duration> readyIn{10};
        std::optional<config::Duration> failsCheckIn;
        std::optional<config::Duration> endsIn; ///< By itself.
        int exitStatus = 0;
        bool leavesProcesses = false;                 ///< Its main process ends a little before the rest.
        std::optional<config::Duration> stopsIn{100}; ///< Nothing: it has to be killed.
    };

    struct Run {
        int serial = 0;
        config::Service config;
        Behaviour behaviour;
        bool started = false;
        bool ready = false;
        bool askedToStop = false;
        bool killed = false;
        bool endingByItself = false;
    };

    explicit FakeWorld(const QList<config::Service> &services) : m_life(services) {}

    /// Chooses how each new run behaves. By default a task ends well after 50 ms, and a service runs on.
    std::function<Behaviour(const config::Service &)> behaviourOf;
    /// Sees each action before it is carried out.
    std::function<void(const Action &)> observe;

    /// Makes a request, and gives its id. The machine advances with the next passing of time.
    RequestId request(const std::function<void(StackLife &, RequestId)> &ask);
    void beginShutdown();
    void pass(config::Duration time);
    /// As a sleep does, or someone who sets the clock.
    void shiftWallClock(config::Duration shift) { m_wallAhead += shift; }

    StackLife &life() { return m_life; }
    hooks::TimePoint now() const { return m_now; }
    schedule::WallTime wall() const {
        return schedule::WallTime(std::chrono::floor<config::Duration>(m_now.time_since_epoch()) + m_wallAhead);
    }
    const QSet<QString> &watched() const { return m_watched; }
    const QHash<QString, Run> &runs() const { return m_runs; }
    const QHash<RequestId, QList<control::Reply>> &replies() const { return m_replies; }
    /// Since the last call: "launch db", "stop db", "kill db", "end db" and "adopt".
    QString takeStory() { return std::exchange(m_story, {}).join(", "); }
    /// The first thing that the machine asked for and that no real run could have done; empty if there was none.
    const QString &fault() const { return m_fault; }

private:
    void carryOutActions();
    void carryOut(const Action &action);
    void launch(const QString &service);
    void later(const Run &run, config::Duration delay, const std::function<void(Run &)> &happen);
    void end(const Run &run, control::Ending ending);

    StackLife m_life;
    hooks::TimePoint m_now{std::chrono::hours(1)};
    std::multimap<hooks::TimePoint, std::function<void()>> m_future;
    config::Duration m_wallAhead = std::chrono::days(20000);
    QHash<QString, Run> m_runs;
    QSet<QString> m_watched;
    QHash<RequestId, QList<control::Reply>> m_replies;
    QStringList m_story;
    QString m_fault;
    RequestId m_lastRequest = 0;
    int m_lastSerial = 0;
};

/// A service whose `version` is in its command, so that a change of it needs a restart.
config::Service serviceNamed(const QString &name, const QStringList &dependsOn = {}, int version = 1);

} // namespace lastcall::services
