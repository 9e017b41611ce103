#pragma once

#include "core/services/service.h"

#include <QHash>

namespace lastcall::services {

/// The message for a name that is not among the `known`.
QString unknownService(const QString &name, const QStringList &known);

/// The services of a stack, what is wanted of each, and the dependencies between them.
class ServiceGraph {
public:
    using Indices = std::vector<int>;

    struct Edge {
        int target;
        config::Dependency::Condition condition;
    };

    struct Node {
        std::unique_ptr<Service> service;
        bool wanted = false;
        int orders = 0; ///< Counts the requests about it, so that a restart can tell that it was overruled.
        std::vector<Edge> dependencies;
        Indices dependents;
    };

    /// Keeps the nodes whose names stay, and returns the indices of those that are new.
    Indices assign(const QList<config::Service> &services, Launcher &launcher);

    int size() const { return static_cast<int>(m_nodes.size()); }
    Node &operator[](int index) { return m_nodes[static_cast<std::size_t>(index)]; }
    const Node &operator[](int index) const { return m_nodes[static_cast<std::size_t>(index)]; }
    int indexOf(const QString &name) const { return m_indices.value(name, -1); }

    /// Every service after those that it depends on.
    const Indices &startOrder() const { return m_startOrder; }

    /// A replicated service's name stands for all its replicas. An unknown name gives a message instead.
    std::variant<Indices, QString> resolve(const QStringList &names) const;
    /// With all that they need, or all that needs them. Mere order counts for neither.
    Indices withDependencies(const Indices &start) const;
    Indices withDependents(const Indices &start) const;

private:
    void sort();

    std::vector<Node> m_nodes;
    QHash<QString, int> m_indices;
    Indices m_startOrder;
};

} // namespace lastcall::services
