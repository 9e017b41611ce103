#include "core/engine/recovery.h"

#include "core/config/shutdown_plan.h"
#include "core/engine/journal.h"
#include "core/logs/log_format.h"

#include <algorithm>

namespace lastcall::engine {
namespace {

/// Keepers must not go on for ever starting an engine that dies at every attempt. The user may still try by hand.
constexpr int mostTakeOvers = 20;

} // namespace

Leftovers examineLeftovers(const store::StackLock &lock, bool prompt) {
    using Verdict = Leftovers::Verdict;
    const store::StackPaths &paths = lock.paths();
    auto found = Journal::find(paths);
    if (found && found->content.version > journalVersion)
        return {.verdict = Verdict::Refuse,
                .problem = "a newer Lastcall left a shutdown unfinished in " + found->folder +
                           "; run `lastcall recover` with that version"};
    if (found && found->content.state) {
        if (prompt && found->content.state->takeOvers >= mostTakeOvers)
            return {.verdict = Verdict::Refuse};
        return {.verdict = Verdict::Finish, .folder = found->folder, .state = std::move(*found->content.state)};
    }

    Leftovers nothing;
    if (found)
        nothing.problem = "the last run did not end in order, and its journal is damaged, so its cleanup cannot be "
                          "done; it is kept as " +
                          Journal::setAside(*found);
    Journal::tidy(paths);
    os::removeFile(paths.controlSocket().toStdString());
    os::removeFile(paths.announcement().toStdString());
    return nothing;
}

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
    const QString sequel =
        state.shutdown ? when + ", which was finished later." : ", and the shutdown was carried out later.";
    if (prompt)
        progress.notes.append("The engine died" + when + ", and another took over.");
    else if (sameBoot)
        progress.notes.append("Lastcall was killed" + sequel);
    else
        progress.notes.append("The machine went down" + sequel);
    if (!state.shutdown || (prompt && sameBoot && fresh.steadyStart < progress.steadyStart + progress.deadline))
        return progress;

    // The report's timeline leaves out the time in which no engine ran.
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
