#include "core/engine/recovery.h"

#include "core/config/shutdown_plan.h"
#include "core/logs/log_format.h"

#include <algorithm>

namespace lastcall::engine {

Progress freshProgress(const QString &trigger, store::Duration budget) {
    // Whole milliseconds, as the journal keeps it.
    return {.trigger = trigger,
            .startedAt = logs::millisecondsNow(),
            .steadyStart = std::chrono::floor<store::Duration>(hooks::Clock::now()),
            .deadline = budget};
}

Progress resumedProgress(const JournalState &state, bool prompt, bool sameBoot) {
    const Progress fresh =
        freshProgress(prompt ? "engine-died" : "interrupted",
                      config::deadlineOf(state.stack, config::shutdownPlan(state.stack, state.added)));
    Progress progress = state.shutdown.value_or(fresh);
    const QString when = state.shutdown ? " during the shutdown" : "";
    if (prompt)
        progress.notes.append("The engine died" + when + ", and another took over.");
    else if (sameBoot)
        progress.notes.append("Lastcall was killed" + when + ", and what it owed was done later.");
    else
        progress.notes.append("The machine went down" + when + ", and what was owed was done later.");
    if (!state.shutdown || (prompt && sameBoot && fresh.steadyStart < progress.steadyStart + progress.deadline))
        return progress;

    // The report's timeline leaves out the gap.
    store::Duration reached{};
    for (const store::StepReport &step : std::as_const(progress.ended))
        reached = std::max(reached, step.start + step.duration);
    for (store::Duration &start : progress.started)
        start = reached;
    progress.steadyStart = fresh.steadyStart - reached;
    progress.deadline = reached + fresh.deadline;
    progress.deadlineSource.clear();
    progress.forced &= prompt;
    return progress;
}

} // namespace lastcall::engine
