#pragma once

#include "core/hooks/plan.h"

namespace lastcall::hooks {

/// The order of a program's hooks. It differs from a Plan in that a hook which names no stage only prefers one, and
/// moves to another where its `after` and `before`, or another hook's, need that. A call that throws changes nothing.
class HookOrder {
public:
    /// Throws PlanError for a bad name, a cycle, or an order that contradicts stages which the program has named.
    void add(Step step, bool stageNamed);
    void remove(const std::vector<std::string> &names);

    /// The steps as they were added, each with the stage that it prefers.
    const std::vector<Step> &steps() const { return m_steps; }
    /// The same steps, each in the stage in which it runs.
    Plan plan() const;

private:
    enum class Side { Earlier, Later };

    Plan buildGraph() const;
    void requireStagesInOrder(const Plan &graph, std::size_t step) const;
    std::optional<std::size_t> tightestBound(const Plan &graph, std::size_t step, Side side) const;

    std::vector<Step> m_steps;
    std::vector<bool> m_stageNamed;
    /// The steps all in one stage, so that every `after` and `before` is an edge. It is rebuilt when it is missing.
    std::optional<Plan> m_graph;
};

/// A line for the log about each name in an `after` or `before` that belongs to no step.
std::vector<std::string> unknownNameWarnings(const Plan &plan);

} // namespace lastcall::hooks
