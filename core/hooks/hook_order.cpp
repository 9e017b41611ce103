#include "core/hooks/hook_order.h"

#include <algorithm>
#include <unordered_set>
#include <utility>

namespace lastcall::hooks {
namespace {

Step inOneStage(Step step) {
    step.stage = Stage::Drain;
    return step;
}

std::string nameAndStage(const Step &step) {
    return "'" + step.name + "' (stage " + std::string(stageName(step.stage)) + ")";
}

} // namespace

void HookOrder::add(Step step, bool stageNamed) {
    Plan graph = m_graph ? std::move(*m_graph) : buildGraph();
    m_graph.reset();
    graph.add(inOneStage(step));
    const std::size_t index = m_steps.size();
    try {
        m_steps.push_back(std::move(step));
        m_stageNamed.push_back(stageNamed);
        requireStagesInOrder(graph, index);
    } catch (...) {
        m_steps.resize(index);
        m_stageNamed.resize(index);
        throw;
    }
    m_graph = std::move(graph);
}

void HookOrder::remove(const std::vector<std::string> &names) {
    const std::unordered_set<std::string_view> unwanted(names.begin(), names.end());
    std::size_t kept = 0;
    for (std::size_t step = 0; step < m_steps.size(); ++step) {
        if (unwanted.contains(m_steps[step].name))
            continue;
        std::swap(m_steps[kept], m_steps[step]);
        m_stageNamed[kept++] = m_stageNamed[step];
    }
    m_steps.resize(kept);
    m_stageNamed.resize(kept);
    m_graph.reset();
}

Plan HookOrder::plan() const {
    const Plan graph = buildGraph();
    const std::vector<std::size_t> order = graph.runningOrder();
    std::vector<Step> steps = m_steps;
    // A hook moves to a later stage only where a named stage before it leaves no choice.
    std::vector<Stage> earliest(steps.size(), Stage::Drain);
    for (const std::size_t step : order) {
        if (m_stageNamed[step])
            earliest[step] = steps[step].stage;
        steps[step].stage = std::max(steps[step].stage, earliest[step]);
        for (const std::size_t next : graph.successors(step))
            earliest[next] = std::max(earliest[next], earliest[step]);
    }
    // Otherwise it is the hook that comes first which moves, to an earlier stage.
    for (auto step = order.rbegin(); step != order.rend(); ++step)
        for (const std::size_t next : graph.successors(*step))
            steps[*step].stage = std::min(steps[*step].stage, steps[next].stage);
    return Plan(std::move(steps));
}

Plan HookOrder::buildGraph() const {
    std::vector<Step> steps = m_steps;
    std::ranges::transform(steps, steps.begin(), inOneStage);
    return Plan(std::move(steps));
}

/// The other steps were in order, so only a path through this one can lead from a later stage to an earlier.
void HookOrder::requireStagesInOrder(const Plan &graph, std::size_t step) const {
    const auto require = [&](std::optional<std::size_t> first, std::optional<std::size_t> second) {
        if (first && second && m_steps[*first].stage > m_steps[*second].stage)
            throw PlanError(m_steps[step].name, nameAndStage(m_steps[*first]) + " cannot run before " +
                                                    nameAndStage(m_steps[*second]) +
                                                    ": the stages run as drain, stop, cleanup");
    };
    if (m_stageNamed[step]) {
        require(tightestBound(graph, step, Side::Earlier), step);
        require(step, tightestBound(graph, step, Side::Later));
    } else if (!graph.predecessors(step).empty() && !graph.successors(step).empty()) {
        require(tightestBound(graph, step, Side::Earlier), tightestBound(graph, step, Side::Later));
    }
}

/// Of the steps with a named stage that run before this one, that with the last stage; or of those that run after it,
/// that with the first.
std::optional<std::size_t> HookOrder::tightestBound(const Plan &graph, std::size_t step, Side side) const {
    const auto tighter = [&](std::size_t one, std::size_t other) {
        return side == Side::Earlier ? m_steps[one].stage > m_steps[other].stage
                                     : m_steps[one].stage < m_steps[other].stage;
    };
    std::optional<std::size_t> bound;
    std::unordered_set<std::size_t> seen;
    for (std::vector<std::size_t> open{step}; !open.empty();) {
        const std::size_t from = open.back();
        open.pop_back();
        for (const std::size_t other : side == Side::Earlier ? graph.predecessors(from) : graph.successors(from)) {
            if (m_stageNamed[other] && (!bound || tighter(other, *bound)))
                bound = other;
            if (!m_stageNamed[other] && seen.insert(other).second)
                open.push_back(other);
        }
    }
    return bound;
}

std::vector<std::string> unknownNameWarnings(const Plan &plan) {
    std::vector<std::string> warnings;
    for (const Step &step : plan.steps()) {
        for (const auto &[names, word] : {std::pair(&step.after, "after"), std::pair(&step.before, "before")})
            for (const std::string &name : *names)
                if (!plan.find(name))
                    warnings.push_back("hook '" + step.name + "' is to run " + word + " '" + name +
                                       "', but no hook or component has that name");
    }
    return warnings;
}

} // namespace lastcall::hooks
