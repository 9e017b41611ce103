#pragma once

#include "core/control/reply.h"
#include "core/services/service_graph.h"

#include <list>

namespace lastcall::services {

/// Brings the services' actual state to what is wanted: dependencies up first, dependents down first.
///
/// A request only changes what is wanted. The work is done in one pass over the graph, from the event loop, after
/// any change; so nothing here is re-entered. Requests are as in control::StackClient, and are answered once.
class Supervisor : public QObject {
    Q_OBJECT

public:
    using Done = control::ReplyHandler;

    Supervisor(const QList<config::Service> &services, Launcher &launcher);

    int size() const { return m_graph.size(); }
    Service &service(int index) const { return *m_graph[index].service; }

    void start(const QStringList &names, const Done &done);
    void stop(const QStringList &names, const Done &done);
    void restart(const QStringList &names, const Done &done);
    void kill(const QStringList &names, const Done &done);
    void waitUntilReady(const Done &done);

    /// Stops what is gone or has changed, by the old graph; calls `swap` as it takes the new one; then starts what
    /// has changed or is new.
    void reconfigure(const QList<config::Service> &services, std::function<void()> swap, const Done &done);

    /// The shutdown has begun. Open requests are refused, and from now on this does nothing.
    void freeze();

signals:
    void serviceChanged(int index);
    void noted(const QString &text, bool problem);
    /// A service with `ends_stack` has ended.
    void stackEnded(const QString &service, int exitStatus);
    /// The last service has ended by itself.
    void allEnded(int exitStatus);

private:
    using Indices = ServiceGraph::Indices;

    /// Services are held by name, since a reload renumbers them.
    struct Waiter {
        bool forReady;
        QStringList names;
        Done done;
        qsizetype settled = 0;
    };

    void connectService(int index);
    std::optional<Indices> select(const QStringList &names, bool starts, const Done &done) const;
    Indices where(const std::function<bool(const ServiceGraph::Node &)> &test) const;
    QStringList namesOf(const Indices &indices) const;
    void bringUp(const Indices &named, const Done &done);
    void bringDown(const Indices &indices, const Done &done);

    void schedule();
    void reconcile();
    void stopUnwanted();
    void startWanted();
    void answerWaiters();
    static bool hasSettled(const ServiceGraph::Node &node, bool forReady);
    control::Reply replyTo(const Waiter &waiter) const;

    Launcher &m_launcher;
    ServiceGraph m_graph;
    std::list<Waiter> m_waiters;
    bool m_scheduled = false;
    bool m_frozen = false;
    bool m_reloading = false;
    bool m_startedAll = false; ///< So a service that a reload adds is started too.
    bool m_endedByItself = false;
    std::optional<std::pair<QString, int>> m_stackEnd; ///< The service that ends the stack, and its exit status.
};

} // namespace lastcall::services
