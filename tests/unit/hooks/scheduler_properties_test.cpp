#include "tests/support/suite.h"
#include "tests/unit/hooks/simulation.h"

#include <QTest>

#include <algorithm>

namespace lastcall::hooks {
namespace {

using Seconds = std::chrono::duration<double>;
using Property = std::function<bool(const Simulation &, const SimulatedStep &)>;

constexpr unsigned seedCount = 1000;
constexpr Seconds rounding{1e-6};
constexpr Disturbances everything{.extend = true, .shorten = true, .skip = true, .force = true, .restore = true};

/// Names the first seed and step for which the property does not hold.
QString counterexample(Disturbances allowed, const Property &holds) {
    for (unsigned seed = 1; seed <= seedCount; ++seed) {
        const Simulation run = simulate(seed, allowed);
        for (const SimulatedStep &one : run.steps)
            if (!holds(run, one))
                return QString("seed %1, %2").arg(seed).arg(one.step.name.c_str());
    }
    return {};
}

/// For each step, the timeouts along the longest chain that begins with it.
std::vector<Duration> chains(const Simulation &run) {
    std::vector<Duration> result;
    result.reserve(run.steps.size());
    for (const SimulatedStep &one : run.steps)
        result.push_back(one.step.timeout);
    for (bool grew = true; std::exchange(grew, false);) {
        for (std::size_t later = 0; later < result.size(); ++later) {
            for (const std::size_t earlier : run.steps[later].waitsFor) {
                const Duration chain = run.steps[earlier].step.timeout + result[later];
                grew |= chain > result[earlier];
                result[earlier] = std::max(result[earlier], chain);
            }
        }
    }
    return result;
}

/// What a step is owed of the time from `from`, less the reserve for the last kill, if `chain` has to fit in it.
Seconds fairShare(const Simulation &run, const SimulatedStep &one, TimePoint from, Duration chain) {
    const Seconds left = run.deadline - from - std::min<Seconds>(Seconds(0.25), (run.deadline - run.start) / 10);
    return one.step.timeout * (chain <= left ? 1 : left / chain);
}

} // namespace

class SchedulerPropertiesTest : public QObject {
    Q_OBJECT

    static void holdsWhateverHappens(const Property &property) {
        QCOMPARE(counterexample({}, property), "");
        QCOMPARE(counterexample(everything, property), "");
    }

private slots:
    void everyStepEndsExactlyOnce() {
        holdsWhateverHappens([](auto &, auto &one) { return one.ends == 1 && one.starts <= 1; });
    }

    void noEdgeOrStageOrderIsBroken() {
        holdsWhateverHappens([](auto &, auto &one) { return !one.startedTooSoon; });
    }

    void theDeadlineHolds() {
        holdsWhateverHappens([](auto &run, auto &) { return run.end && *run.end <= run.deadline; });
    }

    void noServiceIsLeftAlone() {
        holdsWhateverHappens([](auto &, auto &one) {
            return one.step.kind == StepKind::Hook || one.starts == 1 || one.record.forced ||
                   one.record.outcome == one.result;
        });
    }

    void theOutcomeSaysWhatHappened() {
        const auto truthful = [](auto &, const SimulatedStep &one) {
            const bool inTime = one.work && *one.work <= one.granted;
            return one.starts == 0 || one.work == one.granted ||
                   one.record.outcome == (inTime ? one.result : Outcome::TimedOut);
        };
        QCOMPARE(counterexample({}, truthful), "");
    }

    void aStepBeginsAsSoonAsItMay() {
        const auto prompt = [](const Simulation &run, const SimulatedStep &one) {
            TimePoint free = run.start;
            for (const std::size_t other : one.waitsFor)
                free = std::max(free, run.steps[other].record.endedAt);
            return one.starts == 0 || one.record.startedAt == free;
        };
        QCOMPARE(counterexample({.extend = true, .shorten = true, .skip = true}, prompt), "");
    }

    /// A step that is slow to die may cost those behind it a quarter of their share, one that extends its time half.
    void aStuckStepCannotUseUpALaterOnesTime() {
        const auto provided = [](const Simulation &run, const SimulatedStep &one) {
            Seconds owed = fairShare(run, one, run.start, std::ranges::max(chains(run)));
            for (const SimulatedStep &other : run.steps) {
                if (&other == &one || other.record.endedAt > one.record.startedAt)
                    continue;
                owed *= other.record.forced && other.dying != Duration::zero() ? 0.75 : 1;
                owed *= other.extended ? 0.5 : 1;
            }
            return one.step.timeout == Duration::zero() || (one.starts == 1 && one.granted + rounding >= owed);
        };
        QCOMPARE(counterexample({}, provided), "");
        QCOMPARE(counterexample({.extend = true}, provided), "");
    }

    void unusedTimePassesOn() {
        const auto inherits = [](const Simulation &run, const SimulatedStep &one) {
            const Duration chain = chains(run)[static_cast<std::size_t>(&one - run.steps.data())];
            const Seconds owed = fairShare(run, one, one.record.startedAt, chain);
            return one.starts == 0 || std::chrono::abs(one.granted - owed) <= rounding;
        };
        QCOMPARE(counterexample({.extend = true, .skip = true}, inherits), "");
    }
};

LASTCALL_TEST(SchedulerPropertiesTest, "scheduler_properties")

} // namespace lastcall::hooks

#include "scheduler_properties_test.moc"
