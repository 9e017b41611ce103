#pragma once

#include "core/services/dependency_rules.h"
#include "core/services/open_requests.h"
#include "core/services/service_graph.h"

#include <unordered_map>

namespace lastcall::services {

/// The life of a stack's services, as a pure state machine: it has no clock, process or I/O.
///
/// A request only changes what is wanted: a wish for each service, and the configuration. The latest wish wins.
/// advance() then does whatever brings the services nearer to that, in four passes:
///
/// 1. It stops the runs that must end, dependents first.
/// 2. It adopts the wanted configuration, once no run is left that this would remove or change. Until then the old one
///    stays in force, so that every run is stopped by the order and the settings under which it ran.
/// 3. It launches what is wanted and has no run, dependencies first.
/// 4. It answers the requests whose services have settled.
///
/// A schedule that is due, or a change to watched files, is a wish for a new run like any other.
///
/// After any call, carry out takeActions(). Call advance() after requests and events, and no later than wakeUp() and
/// nextRun().
class StackLife {
public:
    explicit StackLife(const QList<config::Service> &services, schedule::Zone zone = schedule::localZone);
    StackLife(const StackLife &) = delete;
    StackLife &operator=(const StackLife &) = delete;

    /// What a start or restart takes from the stack's file as it is now.
    struct FromFile {
        std::optional<QList<config::Service>> services; ///< The configuration that is wanted from now on, if it is new.
        QSet<QString> automatic;                        ///< The services with `autostart`, by their declared names.
    };

    // Requests, as in control::StackClient. Each leads to exactly one Answer.
    void start(RequestId id, const QStringList &names, const std::optional<FromFile> &file = {});
    void restart(RequestId id, const QStringList &names, const std::optional<FromFile> &file = {});
    void stop(RequestId id, const QStringList &names);
    void kill(RequestId id, const QStringList &names);
    void reload(RequestId id, const QList<config::Service> &services);
    void awaitReady(RequestId id);

    /// What a start or a restart of these names would launch if it went by `file`, and what would go on running.
    struct Reach {
        QSet<QString> launched;
        QSet<QString> staying;
    };
    Reach reachOf(const QStringList &names, bool restart, const ServiceGraph &file) const;

    /// Passes on an event from a service's run or, during the shutdown, a Stop or Kill from the scheduler.
    void hear(const QString &service, const Event &event, hooks::TimePoint now);
    // News from the watch that a Watch action has asked for.
    void noteChange(const QString &service, const QString &file, hooks::TimePoint now);
    void noteWatchTrouble(const QString &service, const watch::Trouble &trouble);
    /// For the news that changes no state.
    ServiceLife &life(const QString &service) { return m_members.at(service).life; }

    /// Refuses the open requests and all later ones. From now on nothing is launched, and the scheduler orders the
    /// stops.
    void beginShutdown();
    bool isShuttingDown() const { return m_phase == Phase::ShuttingDown; }

    void advance(hooks::TimePoint now, schedule::WallTime wall);
    std::optional<hooks::TimePoint> wakeUp() const;
    std::optional<schedule::WallTime> nextRun() const;
    Actions takeActions();

    /// The configuration that is in force. Indices are this graph's.
    const ServiceGraph &graph() const { return m_inForce; }
    const ServiceLife &service(int index) const { return m_membersInForce.at(index)->life; }

private:
    enum class Phase {
        Running,
        Ended, ///< A service with `ends_stack` has ended, and the shutdown is about to begin.
        ShuttingDown,
    };

    const ServiceGraph &wanted() const { return m_wanted ? *m_wanted : m_inForce; }
    config::ServiceNames knownNames() const;
    bool admits(RequestId id, const QStringList &names, const config::ServiceNames &known);
    bool admits(RequestId id, const QStringList &names, const std::optional<FromFile> &file);
    QStringList where(const std::function<bool(const Member &)> &test) const;
    QStringList withDependents(const QStringList &names) const;
    QStringList toRestart(const QStringList &names) const;
    QString remarkOnRestartOfAll(const QStringList &launched) const;
    bool areAllScheduled(const QStringList &services) const;
    void want(const QList<config::Service> &services);
    void wish(const QString &service, Wish wish);
    QStringList wishUp(const QStringList &named, const QStringList &newRuns);
    void wishDown(RequestId id, const QStringList &names);

    void reviewReruns(Member &member, schedule::WallTime wall);
    static void showReruns(Member &member);
    void runIfDue(Member &member, schedule::WallTime wall);
    void restartIfChanged(Member &member, hooks::TimePoint now);

    void stopWhatMustStop(hooks::TimePoint now);
    QStringList outgoing() const;
    void adopt(schedule::WallTime wall);
    QList<Member *> membersOf(const ServiceGraph &graph);
    void launchWhatIsWanted(const QStringList &outgoing, hooks::TimePoint now, schedule::WallTime wall);
    OpenRequests::Standing standingOf(const QString &service, bool up) const;
    void noticeAllEnded();

    Actions m_actions;
    schedule::Zone m_zone;
    ServiceGraph m_inForce;
    std::optional<ServiceGraph> m_wanted;          ///< While it differs from the one in force.
    std::unordered_map<QString, Member> m_members; ///< The services of both.
    QList<Member *> m_membersInForce;              ///< By index, since every advance() passes over them.
    OpenRequests m_requests;
    Phase m_phase = Phase::Running;
    bool m_wholeStackWanted = false; ///< The last start or stop that named nothing was a start.
    bool m_endedByItself = false;    ///< A service has come to its end since the last request.
};

} // namespace lastcall::services
