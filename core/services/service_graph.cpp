#include "core/services/service_graph.h"

namespace lastcall::services {
namespace {

bool isNeed(const ServiceGraph::Edge &edge) {
    return edge.condition != config::Dependency::Condition::Order;
}

} // namespace

ServiceGraph::ServiceGraph(QList<config::Service> services)
    : m_services(std::make_shared<const QList<config::Service>>(std::move(services))), m_names(*m_services) {
    for (int index = 0; index < size(); ++index)
        m_indices.insert(m_services->at(index).name, index);
    QList<QList<int>> dependents(size());
    QList<std::size_t> waiting(size());
    for (int index = 0; index < size(); ++index) {
        std::vector<Edge> &edges = m_edges.emplace_back();
        for (const config::Dependency &dependency : m_services->at(index).dependsOn) {
            if (const int target = indexOf(dependency.name); target >= 0) {
                edges.push_back({target, dependency.condition});
                dependents[target].append(index);
            }
        }
        waiting[index] = edges.size();
        if (edges.empty())
            m_startOrder.push_back(index);
    }
    for (std::size_t done = 0; done < m_startOrder.size(); ++done)
        for (const int dependent : dependents.at(m_startOrder[done]))
            if (--waiting[dependent] == 0)
                m_startOrder.push_back(dependent);
}

const config::Service *ServiceGraph::find(const QString &name) const {
    const int index = indexOf(name);
    return index < 0 ? nullptr : &m_services->at(index);
}

QStringList ServiceGraph::withDependencies(const QStringList &names) const {
    QList<bool> marks = marked(names);
    for (auto index = m_startOrder.rbegin(); index != m_startOrder.rend(); ++index)
        for (const Edge &edge : dependencies(*index))
            marks[edge.target] |= isNeed(edge) && marks[*index];
    return namesOf(marks);
}

QStringList ServiceGraph::withDependents(const QStringList &names) const {
    QList<bool> marks = marked(names);
    for (const int index : m_startOrder)
        for (const Edge &edge : dependencies(index))
            marks[index] |= isNeed(edge) && marks[edge.target];
    return namesOf(marks);
}

QList<bool> ServiceGraph::marked(const QStringList &names) const {
    QList<bool> marks(size());
    for (const QString &name : names)
        if (const int index = indexOf(name); index >= 0)
            marks[index] = true;
    return marks;
}

QStringList ServiceGraph::namesOf(const QList<bool> &marks) const {
    QStringList names;
    for (int index = 0; index < size(); ++index)
        if (marks[index])
            names.append(m_services->at(index).name);
    return names;
}

} // namespace lastcall::services
