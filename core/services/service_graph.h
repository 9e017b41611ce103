#pragma once

#include "core/config/service_names.h"

#include <memory>
#include <vector>

namespace lastcall::services {

/// One service's settings, which are large, for whoever has to keep them beyond the life of their graph.
using SharedService = std::shared_ptr<const config::Service>;

/// The services of one configuration, and the dependencies between them. It never changes.
class ServiceGraph {
public:
    struct Edge {
        int target;
        config::Dependency::Condition condition;
    };

    explicit ServiceGraph(QList<config::Service> services = {});

    const QList<config::Service> &services() const { return *m_services; }
    const config::ServiceNames &names() const { return m_names; }
    int size() const { return static_cast<int>(m_services->size()); }
    /// -1 if there is no such service.
    int indexOf(const QString &name) const { return m_indices.value(name, -1); }
    /// Null if there is no such service.
    const config::Service *find(const QString &name) const;
    /// `service` must be one of services().
    SharedService share(const config::Service &service) const { return {m_services, &service}; }

    const std::vector<Edge> &dependencies(int index) const { return m_edges[static_cast<std::size_t>(index)]; }
    /// Every service after those that it depends on.
    const std::vector<int> &startOrder() const { return m_startOrder; }

    /// The named services with all that they need, or with all that needs them, in the file's order. A dependency that
    /// only gives an order counts for neither. Names that are not in the graph are left out.
    QStringList withDependencies(const QStringList &names) const;
    QStringList withDependents(const QStringList &names) const;

private:
    QList<bool> marked(const QStringList &names) const;
    QStringList namesOf(const QList<bool> &marks) const;

    std::shared_ptr<const QList<config::Service>> m_services;
    config::ServiceNames m_names;
    QHash<QString, int> m_indices;
    std::vector<std::vector<Edge>> m_edges;
    std::vector<int> m_startOrder;
};

} // namespace lastcall::services
