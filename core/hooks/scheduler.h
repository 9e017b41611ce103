#pragma once

#include "core/hooks/plan.h"

#include <array>
#include <deque>
#include <set>
#include <utility>

namespace lastcall::hooks {

enum class StepState { Waiting, Running, Killing, Ended };

/// Why a step was killed, or was never begun.
enum class Cut {
    None,
    Timeout,  ///< It used all of its own timeout.
    Reserve,  ///< It had time left, but the steps behind it needed what remained until the deadline.
    Deadline, ///< The deadline came.
    Force,
    Skip,
};

struct StepRecord {
    StepState state = StepState::Waiting;
    Outcome outcome = Outcome::Skipped; ///< Settled once the state is Killing or Ended.
    TimePoint startedAt;
    TimePoint limit; ///< When the present state runs out, while Running or Killing.
    TimePoint endedAt;
    bool forced = false;    ///< It was told to die.
    bool abandoned = false; ///< It was told to die, and did not confirm in time.
    Cut cut = Cut::None;
};

/// What the scheduler asks of whoever runs the steps, or tells them.
struct Action {
    enum class Kind {
        Start, ///< Begin the step, and call finish() when it is over.
        Kill,  ///< End it by force, and call finish() when it is gone. A service may get this without a Start.
        Ended, ///< Its record is final. Each step gets exactly one.
    };
    Kind kind;
    std::size_t step;
};

/// Runs a frozen plan against one deadline. A pure state machine: it has no clock, thread or I/O.
///
/// Give it events, then call advance() and carry out what it returns; call advance() again no later than wakeUp().
/// A step may use its whole timeout, short only of the reserves of the steps behind it (see time_budget.h). Together
/// those take at most half of the time that is left when the step begins.
class Scheduler {
public:
    /// A step that has been told to die is abandoned after `longestKill` at the latest.
    Scheduler(Plan plan, TimePoint start, Duration budget, Duration longestKill = std::chrono::seconds(2));

    /// Before the first advance(): takes over from an earlier run of this plan. A step that had ended gets no action.
    /// One that was running gets Start again when its turn comes, with the time that it has used counted.
    void restoreEnded(std::size_t step, const StepRecord &record);
    void restoreRunning(std::size_t step, TimePoint startedAt);

    /// A step is over. After a Kill the outcome is settled already, and for an ended step nothing changes.
    void finish(std::size_t step, Outcome outcome, TimePoint now);
    /// A running step asks for `more` time from now. Beyond its timeout it gets only what leaves the later
    /// steps their own timeouts, or half of the time.
    void extend(std::size_t step, Duration more, TimePoint now);
    /// Brings the deadline forward; a later one changes nothing.
    void shorten(TimePoint deadline, TimePoint now);
    /// A step that has not begun will be over at once, so no time need be kept for it.
    void dropReserve(std::size_t step);
    /// Gives up on one step: at once if it is running, else when its turn comes.
    void skip(std::size_t step, TimePoint now);
    /// Kills what remains, in no order.
    void force(TimePoint now);

    std::vector<Action> advance(TimePoint now);
    /// Nothing once finished.
    std::optional<TimePoint> wakeUp() const;

    bool finished() const { return m_stage == stageCount; }
    const Plan &plan() const { return m_plan; }
    const StepRecord &record(std::size_t step) const { return m_nodes[step].record; }
    TimePoint start() const { return m_start; }
    TimePoint deadline() const { return m_deadline; }

private:
    struct Node {
        StepRecord record;
        std::size_t blockers = 0;
        Duration reservesBehind{}; ///< Along the longest chain that follows, later stages included.
        Duration timeoutsBehind{}; ///< Likewise.
        TimePoint wantedUntil;     ///< While it runs: the end of its timeout, or of the extension that it was granted.
        Clock::duration mostReserved{}; ///< While it runs: half of what was left when it began, or was shortened.
        std::optional<TimePoint> resumedFrom;
        std::size_t startRound = 0;
        bool skipWanted = false;
        bool needsTime = true;
    };

    void measureChains();
    void setDeadline(TimePoint deadline, TimePoint now);
    Clock::duration halfOfWhatIsLeft(TimePoint now) const;
    TimePoint runLimit(std::size_t step) const;
    TimePoint killLimit(std::size_t step, TimePoint now) const;
    void setLimit(std::size_t step, TimePoint limit);
    void begin(std::size_t step, TimePoint now);
    bool justStarted(std::size_t step) const;
    void expire(std::size_t step, TimePoint now);
    void kill(std::size_t step, Cut cut, TimePoint now);
    void killRest(Cut cut, TimePoint now);
    void end(std::size_t step, Outcome outcome, TimePoint now);
    void release(std::size_t step);
    void openStages();

    Plan m_plan;
    std::vector<Node> m_nodes;
    Clock::duration m_longestKill;
    TimePoint m_start;
    TimePoint m_deadline;
    TimePoint m_graceEnd = TimePoint::max(); ///< Just before the deadline, which leaves time for the last kill.
    std::array<std::size_t, stageCount> m_unfinished{};
    std::size_t m_round = 0; ///< Counts the calls of advance().
    std::size_t m_stage = 0;
    bool m_stageOpen = false;
    bool m_chainsStale = false; ///< A reserve has been dropped since the chains were measured.
    std::deque<std::size_t> m_ready;
    std::set<std::pair<TimePoint, std::size_t>> m_limits;
    std::vector<Action> m_actions;
};

} // namespace lastcall::hooks
