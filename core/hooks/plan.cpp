#include "core/hooks/plan.h"

#include <algorithm>
#include <array>
#include <tuple>

namespace lastcall::hooks {
namespace {

constexpr std::array<std::string_view, stageCount> stageNames{"drain", "stop", "cleanup"};
constexpr std::array<std::string_view, 5> outcomeNames{"done", "failed", "timed_out", "killed", "skipped"};

template <typename Enum, std::size_t count>
std::optional<Enum> parseName(const std::array<std::string_view, count> &names, std::string_view name) {
    const auto index = static_cast<std::size_t>(std::ranges::find(names, name) - names.begin());
    return index < count ? std::optional(static_cast<Enum>(index)) : std::nullopt;
}

std::string withStage(const Step &step) {
    return "'" + step.name + "' (stage " + std::string(stageName(step.stage)) + ")";
}

} // namespace

Duration bounded(Duration wait) {
    return std::clamp<Duration>(wait, Duration::zero(), std::chrono::days(365));
}

std::string_view stageName(Stage stage) {
    return stageNames.at(static_cast<std::size_t>(stage));
}

std::string_view outcomeName(Outcome outcome) {
    return outcomeNames.at(static_cast<std::size_t>(outcome));
}

std::string_view kindName(StepKind kind) {
    return kind == StepKind::Hook ? "hook" : "service";
}

std::optional<Stage> parseStage(std::string_view name) {
    return parseName<Stage>(stageNames, name);
}

std::optional<Outcome> parseOutcome(std::string_view name) {
    return parseName<Outcome>(outcomeNames, name);
}

Plan::Plan(std::vector<Step> steps) {
    for (Step &step : steps)
        append(std::move(step));
    if (const auto order = sorted(); order.size() != m_steps.size())
        throwCycle(order);
}

void Plan::add(Step step) {
    const auto kept = static_cast<std::ptrdiff_t>(m_steps.size());
    try {
        append(std::move(step));
        const Links &links = m_links.back();
        if (links.predecessors.empty() || links.successors.empty())
            return;
        if (const auto order = sorted(); order.size() != m_steps.size())
            throwCycle(order);
    } catch (const PlanError &) {
        *this = Plan({m_steps.begin(), m_steps.begin() + kept});
        throw;
    }
}

bool Plan::remove(const std::string &name) {
    const auto index = find(name);
    if (!index)
        return false;
    std::vector<Step> rest = m_steps;
    rest.erase(rest.begin() + static_cast<std::ptrdiff_t>(*index));
    *this = Plan(std::move(rest));
    return true;
}

std::optional<std::size_t> Plan::find(const std::string &name) const {
    const auto found = m_indices.find(name);
    return found == m_indices.end() ? std::nullopt : std::optional(found->second);
}

std::vector<std::size_t> Plan::runningOrder() const {
    std::vector<std::size_t> order = sorted();
    std::vector<std::size_t> depth(m_steps.size());
    for (const std::size_t step : order)
        for (const std::size_t next : successors(step))
            depth[next] = std::max(depth[next], depth[step] + 1);
    std::ranges::sort(order, {}, [&](std::size_t step) { return std::tuple(m_steps[step].stage, depth[step], step); });
    return order;
}

void Plan::append(Step step) {
    if (step.name.empty())
        throw PlanError(step.name, "a hook needs a name");
    const std::size_t index = m_steps.size();
    if (!m_indices.emplace(step.name, index).second)
        throw PlanError(step.name, "the name '" + step.name + "' is taken already");
    m_steps.push_back(std::move(step));
    m_links.emplace_back();

    const auto order = [&](std::size_t one, std::size_t other, bool oneRunsFirst) {
        connect(oneRunsFirst ? one : other, oneRunsFirst ? other : one);
    };
    const auto mention = [&](const std::vector<std::string> &names, bool runsFirst) {
        for (const std::string &name : names) {
            if (const auto other = find(name))
                order(index, *other, runsFirst);
            else
                m_mentions[name].push_back({index, runsFirst});
        }
    };
    mention(m_steps[index].after, false);
    mention(m_steps[index].before, true);
    if (const auto waiting = m_mentions.extract(m_steps[index].name))
        for (const Mention &earlier : waiting.mapped())
            order(earlier.step, index, earlier.runsFirst);
}

void Plan::connect(std::size_t first, std::size_t second) {
    if (m_steps[first].stage > m_steps[second].stage)
        throw PlanError(m_steps[m_steps[first].kind == StepKind::Hook ? first : second].name,
                        withStage(m_steps[first]) + " cannot run before " + withStage(m_steps[second]) +
                            ": the stages run as drain, stop, cleanup");
    if (m_steps[first].stage < m_steps[second].stage)
        return;
    auto &forward = m_links[first].successors;
    auto &backward = m_links[second].predecessors;
    const bool known = forward.size() < backward.size() ? std::ranges::count(forward, second) != 0
                                                        : std::ranges::count(backward, first) != 0;
    if (known)
        return;
    forward.push_back(second);
    backward.push_back(first);
}

/// Every step after its predecessors. Steps in or behind a cycle are left out.
std::vector<std::size_t> Plan::sorted() const {
    std::vector<std::size_t> order;
    std::vector<std::size_t> waiting(m_steps.size());
    for (std::size_t step = 0; step < m_steps.size(); ++step) {
        waiting[step] = predecessors(step).size();
        if (waiting[step] == 0)
            order.push_back(step);
    }
    for (std::size_t done = 0; done < order.size(); ++done)
        for (const std::size_t next : successors(order[done]))
            if (--waiting[next] == 0)
                order.push_back(next);
    return order;
}

void Plan::throwCycle(const std::vector<std::size_t> &outsideCycles) const {
    std::vector<bool> stuck(m_steps.size(), true);
    for (const std::size_t step : outsideCycles)
        stuck[step] = false;
    // A stuck step always has a stuck predecessor, so walking backwards comes round.
    std::vector<std::size_t> path;
    std::vector<bool> visited(m_steps.size());
    auto step = static_cast<std::size_t>(std::find(stuck.begin(), stuck.end(), true) - stuck.begin());
    while (!visited[step]) {
        visited[step] = true;
        path.push_back(step);
        step = *std::ranges::find_if(predecessors(step), [&](std::size_t other) -> bool { return stuck[other]; });
    }
    path.erase(path.begin(), std::ranges::find(path, step));
    std::ranges::reverse(path);
    std::rotate(path.begin(), std::ranges::max_element(path), path.end());
    const std::string &newest = m_steps[path.front()].name;
    std::string text = "the shutdown order has a cycle: ";
    for (const std::size_t member : path)
        text += m_steps[member].name + " -> ";
    throw PlanError(newest, text + newest);
}

} // namespace lastcall::hooks
