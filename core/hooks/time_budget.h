#pragma once

#include "core/hooks/plan.h"

#include <functional>

/// How a shutdown's time is divided. The scheduler follows these rules, and whoever shows limits beforehand asks here.
///
/// A step may use its whole timeout, short only of a *reserve*: the time that is kept for the steps behind it.
namespace lastcall::hooks {

inline constexpr Duration defaultDeadline = std::chrono::seconds(30);

/// The time that is kept for this step while earlier ones run: two seconds, or a quarter more than it has needed in the
/// past if that is longer, and never more than its timeout.
Duration reserveFor(const Step &step);

/// The end of a budget that no step may use, because it is kept for killing what remains. It is longer if some step
/// is killed by a command.
Clock::duration timeForLastKill(const Plan &plan, Clock::duration budget);

/// How much a step counts for in a chain, by its index in the plan.
using StepWeight = std::function<Duration(std::size_t)>;

/// For each step, the weight of the heaviest chain of steps that wait for it, those of later stages included.
std::vector<Duration> chainsBehind(const Plan &plan, const StepWeight &weight);
/// The weight of the heaviest chain in the whole plan.
Duration longestChain(const Plan &plan, const StepWeight &weight);

/// The deadline, in whole seconds, at which every timeout that the user wrote can be used in full while the other steps
/// take no more than their reserves. Zero if no timeout was written.
Duration neededDeadline(const Plan &plan);

/// For each step, the most that it can get of this budget, which is when the steps before it take no time.
std::vector<Duration> stepLimits(const Plan &plan, Duration budget);

} // namespace lastcall::hooks
