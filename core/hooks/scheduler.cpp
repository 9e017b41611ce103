#include "core/hooks/scheduler.h"

#include <algorithm>

namespace lastcall::hooks {
namespace {

using namespace std::chrono_literals;

constexpr Clock::duration longestReserve = 250ms;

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
    // The later steps keep their timeouts or half of the time, counted from this step's beginning so that asking
    // again and again gains nothing.
    const Clock::duration kept =
        std::min<Clock::duration>(bounded(m_nodes[step].tail), (m_graceEnd - current.startedAt) / 2);
    setLimit(step, std::max(current.limit, std::min(now + bounded(more), m_graceEnd - kept)));
}

void Scheduler::shorten(TimePoint deadline, TimePoint now) {
    deadline = std::max(deadline, now);
    if (deadline >= m_deadline)
        return;
    setDeadline(deadline, now);
    for (const auto &[limit, step] : std::set(m_limits)) {
        const bool running = record(step).state == StepState::Running;
        setLimit(step, std::min(limit, running ? share(step, limit - now, now) : killLimit(step, now)));
    }
}

void Scheduler::skip(std::size_t step, TimePoint now) {
    m_nodes[step].skipWanted = true;
    if (record(step).state == StepState::Running)
        kill(step, Outcome::Skipped, now);
}

void Scheduler::force(TimePoint now) {
    killRest(Outcome::Killed, now);
}

std::vector<Action> Scheduler::advance(TimePoint now) {
    if (++m_round == 1)
        measureTails();
    if (!finished() && now >= m_graceEnd)
        killRest(Outcome::TimedOut, now);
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

void Scheduler::measureTails() {
    const std::vector<std::size_t> order = m_plan.runningOrder();
    const auto chainFrom = [&](std::size_t step) {
        const bool ended = record(step).state == StepState::Ended;
        return m_nodes[step].tail + (ended ? Duration::zero() : bounded(m_plan.steps()[step].timeout));
    };
    Duration longest{};
    Duration laterStages{};
    std::size_t stage = stageCount;
    for (std::size_t position = order.size(); position-- > 0;) {
        const std::size_t step = order[position];
        if (const std::size_t own = stageIndex(m_plan.steps()[step]); own != stage) {
            stage = own;
            laterStages = longest;
        }
        m_nodes[step].tail = laterStages;
        for (const std::size_t next : m_plan.successors(step))
            m_nodes[step].tail = std::max(m_nodes[step].tail, chainFrom(next));
        longest = std::max(longest, chainFrom(step));
    }
}

void Scheduler::setDeadline(TimePoint deadline, TimePoint now) {
    m_deadline = deadline;
    m_graceEnd = std::min(m_graceEnd, deadline - std::min(longestReserve, (deadline - now) / 10));
}

/// The point until which a step may run that wants `wanted` from `now`.
TimePoint Scheduler::share(std::size_t step, Clock::duration wanted, TimePoint now) const {
    using Exact = std::chrono::duration<double, Clock::period>;
    const Exact left = std::max(m_graceEnd - now, Clock::duration::zero());
    const Exact chain = Exact(wanted) + Exact(m_nodes[step].tail);
    if (wanted <= Clock::duration::zero() || chain <= left)
        return std::min(now + wanted, m_graceEnd);
    return std::min(now + std::chrono::duration_cast<Clock::duration>(left * (Exact(wanted) / chain)), m_graceEnd);
}

/// The point until which a kill is waited for. A process that will not die must not use up the time of later steps.
TimePoint Scheduler::killLimit(std::size_t step, TimePoint now) const {
    const bool last = m_nodes[step].tail == Duration::zero() || now >= m_graceEnd;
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
        kill(step, Outcome::Skipped, now);
        return;
    }
    node.record.state = StepState::Running;
    node.record.startedAt = node.resumedFrom.value_or(now);
    const Clock::duration unused = node.record.startedAt + bounded(m_plan.steps()[step].timeout) - now;
    setLimit(step, share(step, std::max(unused, Clock::duration::zero()), now));
    node.startRound = m_round;
    m_actions.push_back({Action::Kind::Start, step});
}

/// A step with no time at all may still be over at once, so it does not expire before its Start has been handed out.
bool Scheduler::justStarted(std::size_t step) const {
    return record(step).state == StepState::Running && m_nodes[step].startRound == m_round;
}

void Scheduler::expire(std::size_t step, TimePoint now) {
    if (record(step).state == StepState::Running) {
        kill(step, Outcome::TimedOut, now);
    } else {
        m_nodes[step].record.abandoned = true;
        end(step, record(step).outcome, now);
    }
}

void Scheduler::kill(std::size_t step, Outcome outcome, TimePoint now) {
    Node &node = m_nodes[step];
    if (node.record.state == StepState::Waiting) {
        node.record.startedAt = node.resumedFrom.value_or(now);
        if (m_plan.steps()[step].kind == StepKind::Hook && !node.resumedFrom) {
            end(step, Outcome::Skipped, now);
            return;
        }
    }
    node.record.state = StepState::Killing;
    node.record.outcome = outcome;
    node.record.forced = true;
    setLimit(step, killLimit(step, now));
    m_actions.push_back({Action::Kind::Kill, step});
}

void Scheduler::killRest(Outcome outcome, TimePoint now) {
    for (std::size_t step = 0; step < m_nodes.size(); ++step) {
        if (record(step).state == StepState::Running)
            kill(step, outcome, now);
        else if (record(step).state == StepState::Waiting)
            kill(step, Outcome::Killed, now);
    }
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
