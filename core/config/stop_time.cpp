#include "core/config/stop_time.h"

namespace lastcall::config {

Duration longestShutdown(const Stack &stack) {
    std::vector<hooks::Step> steps;
    for (const Service &service : stack.services)
        steps.push_back(stepFor(service));
    for (const Hook &hook : stack.hooks)
        steps.push_back(stepFor(hook));
    const hooks::Plan plan(std::move(steps));

    std::vector<Duration> ends(plan.steps().size());
    Stage stage = Stage::Drain;
    Duration stageStart{};
    Duration latest{};
    for (const std::size_t index : plan.runningOrder()) {
        const hooks::Step &step = plan.steps()[index];
        if (std::exchange(stage, step.stage) != step.stage)
            stageStart = latest;
        Duration start = stageStart;
        for (const std::size_t earlier : plan.predecessors(index))
            start = std::max(start, ends[earlier]);
        ends[index] = start + step.timeout;
        latest = std::max(latest, ends[index]);
    }
    return latest;
}

} // namespace lastcall::config
