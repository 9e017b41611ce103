#include "core/hooks/scheduler.h"

#include "core/hooks/time_budget.h"

#include <algorithm>

namespace lastcall::hooks {
namespace {

Outcome outcomeOf(Cut cut, bool begun) {
    if (cut == Cut::Skip)
        return Outcome::Skipped;
    return cut == Cut::Force || !begun ? Outcome::Killed : Outcome::TimedOut;
}

std::size_t stageIndex(const Step &step) {
    return static_cast<std::size_t>(step.stage);
}

} // namespace

Scheduler::Scheduler(Plan plan, TimePoint start, Duration budget, Duration longestKill)
    : m_plan(std::move(plan)), m_nodes(m_plan.steps().size()), m_longestKill(longestKill), m_start(start) {
    setDeadline(start + bounded(budget), start);
    for (std::size_t step = 0; step < m_nodes.size(); ++step) {
        m_nodes[step].blockers = m_plan.predecessors(step).size();
        ++m_unfinished[stageIndex(m_plan.steps()[step])];
    }
}

void Scheduler::restoreEnded(std::size_t step, const StepRecord &record) {
    if (m_nodes[step].record.state != StepState::Waiting)
        return;
    m_nodes[step].record = record;
    m_nodes[step].record.state = StepState::Ended;
    release(step);
}

void Scheduler::restoreRunning(std::size_t step, TimePoint startedAt) {
    m_nodes[step].resumedFrom = startedAt;
}

void Scheduler::finish(std::size_t step, Outcome outcome, TimePoint now) {
    const StepRecord &current = record(step);
    if (current.state == StepState::Running)
        end(step, outcome, now);
    else if (current.state == StepState::Killing)
        end(step, current.outcome, now);
}

void Scheduler::extend(std::size_t step, Duration more, TimePoint now) {
    const StepRecord &current = record(step);
    if (current.state != StepState::Running)
        return;
    // Half is counted from this step's beginning, so that asking again and again gains nothing.
    Node &node = m_nodes[step];
    const Clock::duration kept = std::min<Clock::duration>(node.timeoutsBehind, halfOfWhatIsLeft(current.startedAt));
    node.wantedUntil = std::max(node.wantedUntil, std::min(now + bounded(more), m_graceEnd - kept));
    setLimit(step, runLimit(step));
}

void Scheduler::shorten(TimePoint deadline, TimePoint now) {
    deadline = std::max(deadline, now);
    if (deadline >= m_deadline)
        return;
    setDeadline(deadline, now);
    for (const auto &[limit, step] : std::set(m_limits)) {
        m_nodes[step].mostReserved = halfOfWhatIsLeft(now);
        const bool running = record(step).state == StepState::Running;
        setLimit(step, running ? runLimit(step) : std::min(limit, killLimit(step, now)));
    }
}

void Scheduler::dropReserve(std::size_t step) {
    m_chainsStale |= std::exchange(m_nodes[step].needsTime, false);
}

void Scheduler::skip(std::size_t step, TimePoint now) {
    m_nodes[step].skipWanted = true;
    if (record(step).state == StepState::Running)
        kill(step, Cut::Skip, now);
    else
        dropReserve(step);
}

void Scheduler::force(TimePoint now) {
    killRest(Cut::Force, now);
}

std::vector<Action> Scheduler::advance(TimePoint now) {
    if (++m_round == 1)
        measureChains();
    if (!finished() && now >= m_graceEnd)
        killRest(Cut::Deadline, now);
    for (;;) {
        openStages();
        if (!m_ready.empty()) {
            const std::size_t step = m_ready.front();
            m_ready.pop_front();
            begin(step, now);
        } else if (!m_limits.empty() && m_limits.begin()->first <= now && !justStarted(m_limits.begin()->second)) {
            expire(m_limits.begin()->second, now);
        } else {
            return std::exchange(m_actions, {});
        }
    }
}

std::optional<TimePoint> Scheduler::wakeUp() const {
    return m_limits.empty() ? std::nullopt : std::optional(m_limits.begin()->first);
}

void Scheduler::measureChains() {
    m_chainsStale = false;
    const auto counts = [this](std::size_t step) {
        return m_nodes[step].needsTime && record(step).state != StepState::Ended;
    };
    const std::vector<Duration> reserves = chainsBehind(
        m_plan, [&](std::size_t step) { return counts(step) ? reserveFor(m_plan.steps()[step]) : Duration(); });
    const std::vector<Duration> timeouts = chainsBehind(
        m_plan, [&](std::size_t step) { return counts(step) ? m_plan.steps()[step].timeout : Duration(); });
    for (std::size_t step = 0; step < m_nodes.size(); ++step) {
        m_nodes[step].reservesBehind = reserves[step];
        m_nodes[step].timeoutsBehind = timeouts[step];
    }
}

void Scheduler::setDeadline(TimePoint deadline, TimePoint now) {
    m_deadline = deadline;
    m_graceEnd = std::min(m_graceEnd, deadline - timeForLastKill(m_plan, deadline - now));
}

Clock::duration Scheduler::halfOfWhatIsLeft(TimePoint now) const {
    return std::max(m_graceEnd - now, Clock::duration::zero()) / 2;
}

/// The point at which a running step is killed.
TimePoint Scheduler::runLimit(std::size_t step) const {
    const Node &node = m_nodes[step];
    return std::min(node.wantedUntil, m_graceEnd - std::min<Clock::duration>(node.reservesBehind, node.mostReserved));
}

/// The point until which a kill is waited for. A process that will not die must not use up the time of later steps.
TimePoint Scheduler::killLimit(std::size_t step, TimePoint now) const {
    const bool last = m_nodes[step].reservesBehind == Duration::zero() || now >= m_graceEnd;
    // A command that kills has work to do, so it gets up to half of what the later steps could have.
    if (const Duration timeout = bounded(m_plan.steps()[step].killTimeout); timeout > Duration()) {
        const Clock::duration left = std::max(m_deadline - now, Clock::duration::zero());
        return now + std::min<Clock::duration>(last ? left : left / 2, timeout + m_longestKill);
    }
    return now + std::clamp(last ? m_deadline - now : (m_graceEnd - now) / 4, Clock::duration::zero(), m_longestKill);
}

void Scheduler::setLimit(std::size_t step, TimePoint limit) {
    m_limits.erase({record(step).limit, step});
    m_nodes[step].record.limit = limit;
    m_limits.emplace(limit, step);
}

void Scheduler::begin(std::size_t step, TimePoint now) {
    Node &node = m_nodes[step];
    if (node.record.state != StepState::Waiting)
        return;
    if (node.skipWanted) {
        kill(step, Cut::Skip, now);
        return;
    }
    node.record.state = StepState::Running;
    node.record.startedAt = node.resumedFrom.value_or(now);
    node.wantedUntil = std::max(now, node.record.startedAt + bounded(m_plan.steps()[step].timeout));
    node.mostReserved = halfOfWhatIsLeft(now);
    setLimit(step, runLimit(step));
    node.startRound = m_round;
    m_actions.push_back({Action::Kind::Start, step});
}

/// A step with no time at all may still be over at once, so it does not expire before its Start has been handed out.
bool Scheduler::justStarted(std::size_t step) const {
    return record(step).state == StepState::Running && m_nodes[step].startRound == m_round;
}

void Scheduler::expire(std::size_t step, TimePoint now) {
    if (record(step).state != StepState::Running) {
        m_nodes[step].record.abandoned = true;
        end(step, record(step).outcome, now);
        return;
    }
    // Measuring takes a pass over the plan, so dropped reserves are handed back only when a step is about to be cut.
    if (m_chainsStale)
        measureChains();
    if (const TimePoint limit = runLimit(step); limit > now)
        setLimit(step, limit);
    else
        kill(step, Cut::Reserve, now);
}

void Scheduler::kill(std::size_t step, Cut cut, TimePoint now) {
    Node &node = m_nodes[step];
    const bool begun = node.record.state != StepState::Waiting;
    const bool outOfTime = cut == Cut::Reserve || cut == Cut::Deadline;
    node.record.cut =
        begun && outOfTime && now >= node.wantedUntil && node.wantedUntil < m_graceEnd ? Cut::Timeout : cut;
    if (!begun) {
        node.record.startedAt = node.resumedFrom.value_or(now);
        if (m_plan.steps()[step].kind == StepKind::Hook && !node.resumedFrom) {
            end(step, Outcome::Skipped, now);
            return;
        }
    }
    node.record.state = StepState::Killing;
    node.record.outcome = outcomeOf(cut, begun);
    node.record.forced = true;
    setLimit(step, killLimit(step, now));
    m_actions.push_back({Action::Kind::Kill, step});
}

void Scheduler::killRest(Cut cut, TimePoint now) {
    for (std::size_t step = 0; step < m_nodes.size(); ++step)
        if (record(step).state == StepState::Running || record(step).state == StepState::Waiting)
            kill(step, cut, now);
}

void Scheduler::end(std::size_t step, Outcome outcome, TimePoint now) {
    StepRecord &ended = m_nodes[step].record;
    m_limits.erase({ended.limit, step});
    ended.state = StepState::Ended;
    ended.outcome = outcome;
    ended.endedAt = now;
    m_actions.push_back({Action::Kind::Ended, step});
    release(step);
}

void Scheduler::release(std::size_t step) {
    const std::size_t stage = stageIndex(m_plan.steps()[step]);
    --m_unfinished[stage];
    for (const std::size_t next : m_plan.successors(step))
        if (--m_nodes[next].blockers == 0 && m_stageOpen && stage == m_stage)
            m_ready.push_back(next);
}

void Scheduler::openStages() {
    while (m_stage < stageCount && m_unfinished[m_stage] == 0) {
        ++m_stage;
        m_stageOpen = false;
    }
    if (m_stageOpen || finished())
        return;
    m_stageOpen = true;
    for (std::size_t step = 0; step < m_nodes.size(); ++step)
        if (stageIndex(m_plan.steps()[step]) == m_stage && m_nodes[step].blockers == 0)
            m_ready.push_back(step);
}

} // namespace lastcall::hooks
