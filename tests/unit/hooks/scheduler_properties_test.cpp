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

std::size_t indexOf(const Simulation &run, const SimulatedStep &one) {
    return static_cast<std::size_t>(&one - run.steps.data());
}

/// The reserves along the longest chain behind a step, worked out from the rules and without the scheduler's help.
Seconds reservesBehind(const Simulation &run, const SimulatedStep &one) {
    std::vector<Duration> behind(run.steps.size());
    for (bool grew = true; std::exchange(grew, false);) {
        for (std::size_t later = 0; later < behind.size(); ++later) {
            const Step &step = run.steps[later].step;
            const Duration reserve = std::min(step.timeout, std::max(Duration(2000), step.pastNeed * 5 / 4));
            for (const std::size_t earlier : run.steps[later].waitsFor) {
                grew |= reserve + behind[later] > behind[earlier];
                behind[earlier] = std::max(behind[earlier], reserve + behind[later]);
            }
        }
    }
    return behind[indexOf(run, one)];
}

/// The time from a point to the deadline, less what is kept for the last kill.
Seconds leftAt(const Simulation &run, TimePoint from) {
    return run.deadline - from - std::min<Seconds>(Seconds(0.25), (run.deadline - run.start) / 10);
}

/// What has to remain for the steps behind this one when it is cut.
Seconds keptBehind(const Simulation &run, const SimulatedStep &one) {
    return std::min(reservesBehind(run, one), leftAt(run, one.record.startedAt) / 2);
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

    void noStepIsCutWhileTheDeadlineCouldBeMetWithTheReserves() {
        const auto uncut = [](const Simulation &run, const SimulatedStep &one) {
            if (one.starts == 0 || one.killedAt == TimePoint())
                return true;
            const bool usedItsTimeout = one.killedAt - one.record.startedAt >= one.step.timeout;
            return usedItsTimeout || leftAt(run, one.killedAt) <= keptBehind(run, one) + rounding;
        };
        QCOMPARE(counterexample({}, uncut), "");
        QCOMPARE(counterexample({.extend = true}, uncut), "");
    }

    /// A step that is slow to die may cost those behind it a quarter of what was kept for them.
    void aStuckStepLeavesThoseBehindItTheirReserves() {
        const auto leavesEnough = [](const Simulation &run, const SimulatedStep &one) {
            const double share = one.record.forced && one.dying != Duration::zero() ? 0.75 : 1;
            return one.starts == 0 || reservesBehind(run, one) == Seconds::zero() ||
                   leftAt(run, one.record.endedAt) + rounding >= keptBehind(run, one) * share;
        };
        QCOMPARE(counterexample({}, leavesEnough), "");
        QCOMPARE(counterexample({.extend = true}, leavesEnough), "");
    }

    void noStepIsLeftWithNothingHoweverManyAreStuck() {
        const auto provided = [](const Simulation &, const SimulatedStep &one) {
            return one.step.timeout == Duration::zero() || (one.starts == 1 && one.granted > Duration::zero());
        };
        QCOMPARE(counterexample({}, provided), "");
        QCOMPARE(counterexample({.extend = true}, provided), "");
    }

    void theNeededDeadlineCutsNoWrittenTimeout() {
        const auto whole = [](const Simulation &, const SimulatedStep &one) {
            return !one.step.timeoutWritten || one.granted == one.step.timeout;
        };
        QCOMPARE(counterexample({.neededDeadline = true}, whole), "");
    }

    void theLimitThatIsShownIsTheOneThatApplies() {
        const auto truthful = [](const Simulation &run, const SimulatedStep &one) {
            const Seconds shown = run.limits[indexOf(run, one)];
            const Seconds tolerance(0.002);
            const bool atOnce = one.starts == 1 && one.record.startedAt == run.start;
            return one.granted <= shown + tolerance && (!atOnce || one.granted >= shown - tolerance);
        };
        QCOMPARE(counterexample({}, truthful), "");
    }

    void aStepThatWasCutSaysWhatCutIt() {
        holdsWhateverHappens([](auto &, const SimulatedStep &one) {
            const bool cutShort = one.record.outcome != Outcome::Done && one.record.outcome != Outcome::Failed;
            return cutShort == (one.record.cut != Cut::None);
        });
        const auto blamesItsTimeoutRightly = [](const Simulation &run, const SimulatedStep &one) {
            const bool usedIt = one.granted == one.step.timeout && leftAt(run, one.killedAt) > rounding;
            return one.record.outcome != Outcome::TimedOut || (one.record.cut == Cut::Timeout) == usedIt;
        };
        QCOMPARE(counterexample({}, blamesItsTimeoutRightly), "");
    }
};

LASTCALL_TEST(SchedulerPropertiesTest, "scheduler_properties")

} // namespace lastcall::hooks

#include "scheduler_properties_test.moc"
