#include "core/services/service_graph.h"

#include "core/config/values.h"

#include <set>

namespace lastcall::services {
namespace {

bool isNeed(const ServiceGraph::Edge &edge) {
    return edge.condition != config::Dependency::Condition::Order;
}

} // namespace

QString unknownService(const QString &name, const QStringList &known) {
    const auto guess = config::nearest(name, known);
    return "there is no service named '" + name + '\'' + (guess ? "; did you mean '" + *guess + "'?" : QString());
}

ServiceGraph::Indices ServiceGraph::assign(const QList<config::Service> &services, Launcher &launcher) {
    std::vector<Node> nodes;
    QHash<QString, int> indices;
    Indices added;
    for (const config::Service &config : services) {
        const int index = static_cast<int>(nodes.size());
        indices.insert(config.name, index);
        if (const int old = indexOf(config.name); old >= 0) {
            Node &kept = (*this)[old];
            nodes.push_back({std::move(kept.service), kept.wanted, kept.orders});
            nodes.back().service->reconfigure(config);
        } else {
            nodes.push_back({std::make_unique<Service>(config, launcher)});
            added.push_back(index);
        }
    }
    m_nodes = std::move(nodes);
    m_indices = std::move(indices);
    for (int index = 0; index < size(); ++index) {
        for (const config::Dependency &dependency : services[index].dependsOn) {
            if (const int target = indexOf(dependency.name); target >= 0) {
                (*this)[index].dependencies.push_back({target, dependency.condition});
                (*this)[target].dependents.push_back(index);
            }
        }
    }
    sort();
    return added;
}

std::variant<ServiceGraph::Indices, QString> ServiceGraph::resolve(const QStringList &names) const {
    std::set<int> found;
    for (const QString &name : names) {
        if (const int exact = indexOf(name); exact >= 0) {
            found.insert(exact);
            continue;
        }
        bool replicated = false;
        QStringList declared;
        for (int index = 0; index < size(); ++index) {
            declared.append((*this)[index].service->config().declared);
            if (declared.last() == name) {
                found.insert(index);
                replicated = true;
            }
        }
        if (!replicated)
            return unknownService(name, declared);
    }
    return Indices(found.begin(), found.end());
}

ServiceGraph::Indices ServiceGraph::withDependencies(const Indices &start) const {
    std::set<int> found(start.begin(), start.end());
    for (auto index = m_startOrder.rbegin(); index != m_startOrder.rend(); ++index)
        if (found.contains(*index))
            for (const Edge &edge : (*this)[*index].dependencies)
                if (isNeed(edge))
                    found.insert(edge.target);
    return {found.begin(), found.end()};
}

ServiceGraph::Indices ServiceGraph::withDependents(const Indices &start) const {
    std::set<int> found(start.begin(), start.end());
    for (const int index : m_startOrder)
        for (const Edge &edge : (*this)[index].dependencies)
            if (isNeed(edge) && found.contains(edge.target))
                found.insert(index);
    return {found.begin(), found.end()};
}

void ServiceGraph::sort() {
    m_startOrder.clear();
    QList<std::size_t> waiting;
    for (int index = 0; index < size(); ++index) {
        waiting.append((*this)[index].dependencies.size());
        if (waiting.last() == 0)
            m_startOrder.push_back(index);
    }
    for (std::size_t done = 0; done < m_startOrder.size(); ++done)
        for (const int dependent : (*this)[m_startOrder[done]].dependents)
            if (--waiting[dependent] == 0)
                m_startOrder.push_back(dependent);
}

} // namespace lastcall::services
