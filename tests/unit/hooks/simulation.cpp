#include "tests/unit/hooks/simulation.h"

#include "core/hooks/time_budget.h"

#include <algorithm>
#include <functional>
#include <map>
#include <random>

namespace lastcall::hooks {
namespace {

class Simulator {
public:
    explicit Simulator(unsigned seed) : m_random(seed) {}

    Simulation run(Disturbances allowed) {
        inventSteps();
        if (allowed.neededDeadline)
            keepUnwrittenStepsWithinReserves();
        const Duration budget = allowed.neededDeadline ? std::max(defaultDeadline, neededDeadline(plan()))
                                                       : upTo(oneIn(2) ? 5'000 : 90'000) + Duration(100);
        m_run.limits = stepLimits(plan(), budget);
        m_run.start = m_now;
        m_run.deadline = m_now + budget;
        m_scheduler = Scheduler(plan(), m_now, budget);
        inventDisturbances(allowed, static_cast<std::size_t>(budget.count()));
        for (std::size_t round = 0; round < 10'000; ++round) {
            for (const Action &action : m_scheduler.advance(m_now))
                carryOut(action);
            const auto wakeUp = m_scheduler.wakeUp();
            if (m_scheduler.finished() && !wakeUp)
                m_run.end = m_now;
            if (!wakeUp)
                break;
            if (m_events.empty() || *wakeUp < m_events.begin()->first) {
                m_now = std::max(m_now, *wakeUp);
                continue;
            }
            const auto event = m_events.extract(m_events.begin());
            m_now = std::max(m_now, event.key());
            event.mapped()();
        }
        return m_run;
    }

private:
    std::size_t below(std::size_t limit) { return m_random() % limit; }
    bool oneIn(std::size_t chances) { return below(chances) == 0; }
    Duration upTo(std::size_t milliseconds) { return Duration(below(milliseconds + 1)); }

    void inventSteps() {
        auto &steps = m_run.steps;
        steps.resize(1 + below(16));
        // Edges follow a hidden rank, so that they form no cycle and owe nothing to the order of adding.
        std::vector<std::pair<Stage, std::size_t>> ranks;
        const std::size_t stages = 1 + below(stageCount);
        const std::size_t hangOdds = 1 + below(4);
        for (SimulatedStep &one : steps) {
            one.step = {.name = "step" + std::to_string(ranks.size()),
                        .kind = oneIn(2) ? StepKind::Hook : StepKind::Service,
                        .stage = static_cast<Stage>(below(stages)),
                        .timeout = oneIn(20) ? Duration::zero() : upTo(15'000),
                        .timeoutWritten = oneIn(3),
                        .pastNeed = upTo(oneIn(3) ? 8'000 : 50)};
            one.work = oneIn(hangOdds) ? std::nullopt : std::optional(upTo(oneIn(2) ? 50 : 8'000));
            one.dying = oneIn(hangOdds) ? std::nullopt : std::optional(upTo(oneIn(2) ? 0 : 3'000));
            one.result = oneIn(4) ? Outcome::Failed : Outcome::Done;
            ranks.emplace_back(one.step.stage, below(1'000));
        }
        const std::size_t edgeOdds = 1 + below(6);
        for (std::size_t first = 0; first < steps.size(); ++first) {
            for (std::size_t second = 0; second < steps.size(); ++second) {
                const bool edge = ranks[first] < ranks[second] && oneIn(edgeOdds);
                if (edge && oneIn(2))
                    steps[first].step.before.push_back(steps[second].step.name);
                else if (edge)
                    steps[second].step.after.push_back(steps[first].step.name);
                if (edge || ranks[first].first < ranks[second].first)
                    steps[second].waitsFor.push_back(first);
            }
        }
    }

    void keepUnwrittenStepsWithinReserves() {
        for (SimulatedStep &one : m_run.steps) {
            one.dying = Duration::zero();
            if (!one.step.timeoutWritten)
                one.work = upTo(static_cast<std::size_t>(reserveFor(one.step).count()));
        }
    }

    Plan plan() const {
        Plan result;
        for (const SimulatedStep &one : m_run.steps)
            result.add(one.step);
        return result;
    }

    void inventDisturbances(Disturbances allowed, std::size_t budget) {
        const auto scatter = [&](bool wanted, std::size_t most, const std::function<void()> &event) {
            for (std::size_t left = wanted ? below(most + 1) : 0; left > 0; --left)
                m_events.emplace(m_now + upTo(budget), event);
        };
        scatter(allowed.extend, 40, [this] {
            const std::size_t step = below(m_run.steps.size());
            m_run.steps[step].extended |= m_scheduler.record(step).state == StepState::Running;
            m_scheduler.extend(step, upTo(60'000), m_now);
        });
        scatter(allowed.shorten, 2, [this] {
            const TimePoint deadline = m_now + upTo(oneIn(5) ? 0 : 10'000);
            m_run.deadline = std::min(m_run.deadline, deadline);
            m_scheduler.shorten(deadline, m_now);
        });
        scatter(allowed.skip, 5, [this] { m_scheduler.skip(below(m_run.steps.size()), m_now); });
        scatter(allowed.force, 1, [this] { m_scheduler.force(m_now); });
        scatter(allowed.restore, 3, [this] { restore(); });
    }

    void restore() {
        Scheduler heir(plan(), m_run.start, std::chrono::floor<Duration>(m_run.deadline - m_run.start));
        for (std::size_t step = 0; step < m_run.steps.size(); ++step) {
            const StepRecord &record = m_scheduler.record(step);
            if (record.state == StepState::Ended)
                heir.restoreEnded(step, record);
            else if (record.state != StepState::Waiting)
                heir.restoreRunning(step, record.startedAt);
        }
        m_scheduler = std::move(heir);
        m_started.clear();
    }

    void carryOut(const Action &action) {
        SimulatedStep &one = m_run.steps[action.step];
        one.record = m_scheduler.record(action.step);
        if (action.kind == Action::Kind::Ended) {
            ++one.ends;
            return;
        }
        if (action.kind == Action::Kind::Start) {
            const bool firstInThisRun = m_started.insert(action.step).second;
            one.starts += one.starts > 0 && firstInThisRun ? 0 : 1;
            one.granted = one.record.limit - m_now;
            one.startedTooSoon |= one.ends > 0 || std::ranges::any_of(one.waitsFor, [&](std::size_t other) {
                                      return m_run.steps[other].ends == 0;
                                  });
        }
        if (action.kind == Action::Kind::Kill)
            one.killedAt = m_now;
        if (const auto delay = action.kind == Action::Kind::Start ? one.work : one.dying)
            m_events.emplace(m_now + *delay, [this, step = action.step, result = one.result] {
                m_scheduler.finish(step, result, m_now);
            });
    }

    std::mt19937 m_random;
    TimePoint m_now{std::chrono::hours(1)};
    Simulation m_run;
    Scheduler m_scheduler{{}, {}, {}};
    std::set<std::size_t> m_started;
    std::multimap<TimePoint, std::function<void()>> m_events;
};

} // namespace

Simulation simulate(unsigned seed, Disturbances allowed) {
    return Simulator(seed).run(allowed);
}

} // namespace lastcall::hooks
