#include "core/hooks/time_budget.h"

#include <algorithm>

namespace lastcall::hooks {
namespace {

constexpr Duration usualReserve = std::chrono::seconds(2);
constexpr Clock::duration longestLastKill = std::chrono::milliseconds(250);
constexpr Clock::duration longestLastKillByCommand = std::chrono::seconds(3);
/// Covers the last kill, and the moments between one step and the next.
constexpr Duration deadlineMargin = std::chrono::seconds(1);

bool killsByCommand(const Plan &plan) {
    return std::ranges::any_of(plan.steps(), [](const Step &step) { return step.killTimeout > Duration(); });
}

} // namespace

Duration reserveFor(const Step &step) {
    const Duration past = bounded(step.pastNeed);
    return std::min(bounded(step.timeout), std::max(usualReserve, past + past / 4));
}

Clock::duration timeForLastKill(const Plan &plan, Clock::duration budget) {
    return killsByCommand(plan) ? std::min(longestLastKillByCommand, budget / 5)
                                : std::min(longestLastKill, budget / 10);
}

std::vector<Duration> chainsBehind(const Plan &plan, const StepWeight &weight) {
    const std::vector<std::size_t> order = plan.runningOrder();
    std::vector<Duration> behind(order.size());
    const auto chainFrom = [&](std::size_t step) { return bounded(behind[step] + bounded(weight(step))); };
    Duration longest{};
    Duration laterStages{};
    std::optional<Stage> stage;
    for (auto step = order.rbegin(); step != order.rend(); ++step) {
        if (stage != plan.steps()[*step].stage) {
            stage = plan.steps()[*step].stage;
            laterStages = longest;
        }
        behind[*step] = laterStages;
        for (const std::size_t next : plan.successors(*step))
            behind[*step] = std::max(behind[*step], chainFrom(next));
        longest = std::max(longest, chainFrom(*step));
    }
    return behind;
}

Duration longestChain(const Plan &plan, const StepWeight &weight) {
    const std::vector<Duration> behind = chainsBehind(plan, weight);
    Duration longest{};
    for (std::size_t step = 0; step < behind.size(); ++step)
        longest = std::max(longest, behind[step] + bounded(weight(step)));
    return bounded(longest);
}

Duration neededDeadline(const Plan &plan) {
    const std::vector<Step> &steps = plan.steps();
    if (std::ranges::none_of(steps, &Step::timeoutWritten))
        return {};
    // Only chains through a written timeout count, so a long chain of other steps does not move the deadline. A step's
    // worst start is found on the way forward, since those before it come first in running order.
    const auto need = [&](std::size_t step) {
        return steps[step].timeoutWritten ? bounded(steps[step].timeout) : reserveFor(steps[step]);
    };
    const auto reserves = chainsBehind(plan, [&](std::size_t step) { return reserveFor(steps[step]); });
    std::vector<Duration> ends(steps.size());
    Stage stage = Stage::Drain;
    Duration stageStart{};
    Duration latestEnd{};
    Duration needed{};
    for (const std::size_t step : plan.runningOrder()) {
        if (stage != steps[step].stage) {
            stage = steps[step].stage;
            stageStart = latestEnd;
        }
        Duration start = stageStart;
        for (const std::size_t earlier : plan.predecessors(step))
            start = std::max(start, ends[earlier]);
        ends[step] = bounded(start + need(step));
        latestEnd = std::max(latestEnd, ends[step]);
        // The reserves take half of what is left at most, so they never need more than the step itself.
        if (steps[step].timeoutWritten)
            needed = std::max(needed, ends[step] + std::min(reserves[step], need(step)));
    }
    const Clock::duration forCommands = killsByCommand(plan) ? longestLastKillByCommand : Clock::duration();
    return bounded(std::chrono::ceil<std::chrono::seconds>(needed + deadlineMargin + forCommands));
}

std::vector<Duration> stepLimits(const Plan &plan, Duration budget) {
    const Duration usable = std::chrono::floor<Duration>(bounded(budget) - timeForLastKill(plan, bounded(budget)));
    std::vector<Duration> limits = chainsBehind(plan, [&](std::size_t step) { return reserveFor(plan.steps()[step]); });
    for (std::size_t step = 0; step < limits.size(); ++step)
        limits[step] = std::min(bounded(plan.steps()[step].timeout), usable - std::min(limits[step], usable / 2));
    return limits;
}

} // namespace lastcall::hooks
