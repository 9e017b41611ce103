#include "core/hooks/scheduler.h"
#include "core/hooks/time_budget.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::hooks {
namespace {

using namespace std::chrono_literals;

constexpr std::size_t web = 0;
constexpr std::size_t db = 1;

TimePoint at(Duration sinceStart) {
    return TimePoint(1h + sinceStart);
}

Scheduler webThenDb(Duration webTimeout, Duration budget) {
    return {Plan({{.name = "web", .kind = StepKind::Service, .before = {"db"}, .timeout = webTimeout},
                  {.name = "db", .kind = StepKind::Service, .timeout = 10s}}),
            at(0s), budget};
}

/// Services that stop one after another, named "0", "1" and so on.
std::vector<Step> chainOf(std::size_t length) {
    std::vector<Step> steps;
    steps.reserve(length);
    for (std::size_t step = 0; step < length; ++step)
        steps.push_back(
            {.name = std::to_string(step), .kind = StepKind::Service, .before = {std::to_string(step + 1)}});
    return steps;
}

/// The next actions in words, such as "web done, start db".
QString actions(Scheduler &scheduler, TimePoint now) {
    QStringList words;
    for (const auto &[kind, step] : scheduler.advance(now)) {
        const QString name = QString::fromStdString(scheduler.plan().steps()[step].name);
        if (kind == Action::Kind::Ended)
            words << name + ' ' + QString::fromStdString(std::string(outcomeName(scheduler.record(step).outcome)));
        else
            words << (kind == Action::Kind::Start ? "start " : "kill ") + name;
    }
    return words.join(", ");
}

} // namespace

class SchedulerTest : public QObject {
    Q_OBJECT

private slots:
    void aCommandThatKillsHasTimeKeptForItBeforeTheDeadline() {
        const Plan plan(
            {{.name = "db", .kind = StepKind::Service, .timeout = 1min, .timeoutWritten = true, .killTimeout = 10s}});
        for (const auto &[budget, grace] : {std::pair(30s, 27s), std::pair(5s, 4s)}) {
            Scheduler scheduler(plan, at(0s), budget);
            scheduler.advance(at(0s));
            QVERIFY(scheduler.wakeUp() == at(grace));
            QVERIFY(stepLimits(plan, budget).at(0) == grace);
            QVERIFY(scheduler.advance(at(grace)).at(0).kind == Action::Kind::Kill);
            QVERIFY(scheduler.wakeUp() == at(budget));
        }
        QVERIFY(stepLimits(plan, neededDeadline(plan)).at(0) == 1min);
    }

    void aCommandThatKillsLeavesHalfOfTheTimeToLaterSteps() {
        Scheduler scheduler(Plan({{.name = "web", .kind = StepKind::Service, .before = {"db"}, .killTimeout = 10s},
                                  {.name = "db", .kind = StepKind::Service}}),
                            at(0s), 20s);
        scheduler.advance(at(0s));
        scheduler.skip(web, at(4s));
        QVERIFY(scheduler.advance(at(4s)).at(0).kind == Action::Kind::Kill);
        QVERIFY(scheduler.wakeUp() == at(12s));
    }

    void anEmptyPlanIsOverAtOnce() {
        Scheduler scheduler({}, at(0s), 30s);
        QCOMPARE(actions(scheduler, at(0s)), "");
        QVERIFY(scheduler.finished());
        QVERIFY(!scheduler.wakeUp());
    }

    void aStageRunsAtOnceAndTheNextWaits() {
        Scheduler scheduler(Plan({{.name = "a"}, {.name = "b"}, {.name = "c", .stage = Stage::Cleanup}}), at(0s), 30s);
        QCOMPARE(actions(scheduler, at(0s)), "start a, start b");
        scheduler.finish(1, Outcome::Failed, at(1s));
        QCOMPARE(actions(scheduler, at(1s)), "b failed");
        scheduler.finish(0, Outcome::Done, at(2s));
        QCOMPARE(actions(scheduler, at(2s)), "a done, start c");
    }

    void aLateAnswerDoesNotUndoATimeout() {
        Scheduler scheduler = webThenDb(5s, 30s);
        QCOMPARE(actions(scheduler, at(0s)), "start web");
        QCOMPARE(scheduler.wakeUp(), at(5s));
        QCOMPARE(actions(scheduler, at(5s)), "kill web");
        scheduler.finish(web, Outcome::Done, at(6s));
        scheduler.finish(web, Outcome::Done, at(6s));
        QCOMPARE(actions(scheduler, at(6s)), "web timed_out, start db");
    }

    void aStepThatWillNotDieIsAbandoned() {
        Scheduler scheduler = webThenDb(5s, 30s);
        scheduler.advance(at(0s));
        scheduler.advance(at(5s));
        QCOMPARE(actions(scheduler, at(7s)), "web timed_out, start db");
        QVERIFY(scheduler.record(web).abandoned);
    }

    void theHeadOfALongChainGetsItsWholeTimeout() {
        Scheduler scheduler(Plan(chainOf(5)), at(0s), 30s);
        scheduler.advance(at(0s));
        QCOMPARE(scheduler.wakeUp(), at(10s));
        QCOMPARE(actions(scheduler, at(10s)), "kill 0");
        QCOMPARE(scheduler.record(0).cut, Cut::Timeout);
    }

    void aStepStopsShortOfTheReserveAndUnusedTimePassesOn() {
        Scheduler scheduler = webThenDb(30s, 8250ms);
        scheduler.advance(at(0s));
        QCOMPARE(scheduler.wakeUp(), at(6s));
        scheduler.finish(web, Outcome::Done, at(1s));
        scheduler.advance(at(1s));
        QCOMPARE(scheduler.wakeUp(), at(8s));
        QCOMPARE(actions(scheduler, at(8s)), "kill db");
        QCOMPARE(scheduler.record(db).cut, Cut::Deadline);
    }

    void reservesTakeHalfOfTheTimeAtMost() {
        Scheduler scheduler(Plan(chainOf(20)), at(0s), 8250ms);
        scheduler.advance(at(0s));
        QCOMPARE(scheduler.wakeUp(), at(4s));
        QCOMPARE(actions(scheduler, at(4s)), "kill 0");
        QCOMPARE(scheduler.record(0).cut, Cut::Reserve);
    }

    void aReserveFollowsThePastButNotBeyondTheTimeout() {
        QCOMPARE(reserveFor({.pastNeed = 40ms}), 2s);
        QCOMPARE(reserveFor({.pastNeed = 4s}), 5s);
        QCOMPARE(reserveFor({.pastNeed = 9s}), 10s);
        QCOMPARE(reserveFor({.timeout = 300ms}), 300ms);
    }

    void nothingIsKeptForAStepThatTurnsOutToNeedNoTime() {
        Scheduler scheduler = webThenDb(30s, 8250ms);
        scheduler.advance(at(0s));
        scheduler.dropReserve(db);
        QCOMPARE(actions(scheduler, at(6s)), "");
        QCOMPARE(scheduler.wakeUp(), at(8s));
    }

    void theNeededDeadlineCountsWrittenTimeoutsInFullAndOthersByTheirReserves() {
        std::vector<Step> steps = chainOf(4);
        QCOMPARE(neededDeadline(Plan(steps)), 0s);
        steps[2].timeout = 2min;
        steps[2].timeoutWritten = true;
        QCOMPARE(neededDeadline(Plan(steps)), 2s + 2s + 2min + 2s + 1s);
        steps[0].timeoutWritten = true;
        QCOMPARE(neededDeadline(Plan(steps)), 10s + 2s + 2min + 2s + 1s);
    }

    void aLongChainAloneDoesNotMoveTheDeadline() {
        std::vector<Step> steps = chainOf(100);
        steps.push_back({.name = "apart", .timeout = 5s, .timeoutWritten = true});
        QCOMPARE(neededDeadline(Plan(steps)), 6s);
    }

    void aShorterDeadlineShrinksTheRunningStep() {
        Scheduler scheduler = webThenDb(31s, 60s);
        scheduler.advance(at(0s));
        scheduler.shorten(at(7250ms), at(1s));
        scheduler.shorten(at(50s), at(1s));
        QCOMPARE(scheduler.deadline(), at(7250ms));
        QCOMPARE(scheduler.wakeUp(), at(5s));
    }

    void extendingAgainAndAgainLeavesTheLaterStepItsTime() {
        Scheduler scheduler = webThenDb(5s, 30250ms);
        scheduler.advance(at(0s));
        scheduler.extend(web, 8s, at(1s));
        QCOMPARE(scheduler.wakeUp(), at(9s));
        for (const Duration now : {2s, 10s, 19s})
            scheduler.extend(web, 1h, at(now));
        QCOMPARE(scheduler.wakeUp(), at(20s));
    }

    void forceKillsServicesAndSkipsHooksThatHaveNotBegun() {
        Scheduler scheduler(Plan({{.name = "a"},
                                  {.name = "db", .kind = StepKind::Service, .stage = Stage::Stop},
                                  {.name = "sweep", .stage = Stage::Cleanup}}),
                            at(0s), 30s);
        scheduler.advance(at(0s));
        scheduler.force(at(1s));
        QCOMPARE(actions(scheduler, at(1s)), "kill a, kill db, sweep skipped");
        for (std::size_t step = 0; step < 3; ++step)
            QCOMPARE(scheduler.record(step).cut, Cut::Force);
    }

    void aSkippedServiceIsKilledInItsTurn() {
        Scheduler scheduler = webThenDb(5s, 30s);
        scheduler.skip(db, at(0s));
        QCOMPARE(actions(scheduler, at(0s)), "start web");
        scheduler.finish(web, Outcome::Done, at(1s));
        QCOMPARE(actions(scheduler, at(1s)), "web done, kill db");
    }

    void aRestoredRunCountsTheTimeAlreadyUsed() {
        Scheduler scheduler = webThenDb(5s, 30s);
        scheduler.restoreEnded(web, {.outcome = Outcome::Done});
        scheduler.restoreRunning(db, at(2s));
        QCOMPARE(actions(scheduler, at(6s)), "start db");
        QCOMPARE(scheduler.wakeUp(), at(12s));
    }

    void endlessTimeoutsDoNotOverflow() {
        Scheduler scheduler = webThenDb(Duration::max(), Duration::max());
        QCOMPARE(actions(scheduler, at(0s)), "start web");
        scheduler.extend(web, Duration::max(), at(1s));
        QVERIFY(scheduler.wakeUp() > at(24h));
    }
};

LASTCALL_TEST(SchedulerTest, "scheduler")

} // namespace lastcall::hooks

#include "scheduler_test.moc"
