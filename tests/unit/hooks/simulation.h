#pragma once

#include "core/hooks/scheduler.h"

#include <vector>

namespace lastcall::hooks {

/// What may happen in a random shutdown, besides steps that fail, hang and will not die.
struct Disturbances {
    bool extend = false;
    bool shorten = false;
    bool skip = false;
    bool force = false;
    bool restore = false;
    /// The deadline is the one that the written timeouts need, and only steps with a written timeout are slow.
    bool neededDeadline = false;
};

/// One step of a simulated shutdown: how it behaves, and what was done to it.
struct SimulatedStep {
    Step step;
    std::vector<std::size_t> waitsFor; ///< By edge or by stage, worked out without the Plan.
    std::optional<Duration> work;      ///< Nothing: it hangs.
    std::optional<Duration> dying;     ///< Nothing: it cannot be killed.
    Outcome result = Outcome::Done;

    int starts = 0; ///< Not counting those that resume it after a restore.
    int ends = 0;
    bool startedTooSoon = false;
    bool extended = false;
    Clock::duration granted{}; ///< The time that it had when it began.
    TimePoint killedAt;
    StepRecord record;
};

struct Simulation {
    std::vector<SimulatedStep> steps;
    TimePoint start;
    TimePoint deadline;
    std::vector<Duration> limits; ///< What the user is shown beforehand, for each step.
    std::optional<TimePoint> end; ///< Nothing if the scheduler stalled.
};

/// Makes up a plan and runs it on a fake clock. A seed gives the same run on every platform.
Simulation simulate(unsigned seed, Disturbances allowed);

} // namespace lastcall::hooks
