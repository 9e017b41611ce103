#include "core/hooks/plan.h"
#include "tests/support/suite.h"

#include <QTest>

namespace lastcall::hooks {
namespace {

QStringList namesInOrder(const Plan &plan) {
    QStringList names;
    for (const std::size_t step : plan.runningOrder())
        names << QString::fromStdString(plan.steps()[step].name);
    return names;
}

QString refusalOf(Plan &plan, Step step) {
    try {
        plan.add(std::move(step));
    } catch (const PlanError &error) {
        return error.what();
    }
    return {};
}

} // namespace

class PlanTest : public QObject {
    Q_OBJECT

private slots:
    void ordersByStageThenEdgesThenAge() {
        const Plan plan({{.name = "sweep", .stage = Stage::Cleanup},
                         {.name = "db", .stage = Stage::Stop},
                         {.name = "web", .stage = Stage::Stop, .before = {"db"}},
                         {.name = "cache", .stage = Stage::Stop},
                         {.name = "leave"}});
        QCOMPARE(namesInOrder(plan), QStringList({"leave", "web", "cache", "db", "sweep"}));
    }

    void aNameBindsOnceItsStepIsAdded() {
        Plan plan;
        plan.add({.name = "log", .after = {"flush"}});
        QCOMPARE(namesInOrder(plan), QStringList({"log"}));
        plan.add({.name = "flush"});
        QCOMPARE(namesInOrder(plan), QStringList({"flush", "log"}));
        QVERIFY(plan.remove("flush"));
        QVERIFY(!plan.remove("flush"));
        QVERIFY(plan.predecessors(0).empty());
        plan.add({.name = "flush"});
        QCOMPARE(namesInOrder(plan), QStringList({"flush", "log"}));
    }

    void anEdgeStatedFromBothEndsCountsOnce() {
        const Plan plan({{.name = "a", .before = {"b", "b"}}, {.name = "b", .after = {"a"}}});
        QCOMPARE(plan.predecessors(1), std::vector<std::size_t>{0});
    }

    void refusesEmptyAndTakenNames() {
        Plan plan({{.name = "a"}});
        QCOMPARE(refusalOf(plan, {}), "a hook needs a name");
        QCOMPARE(refusalOf(plan, {.name = "a"}), "the name 'a' is taken already");
        QCOMPARE(namesInOrder(plan), QStringList({"a"}));
    }

    void printsACycleAndStaysAsItWas() {
        Plan plan({{.name = "a"}, {.name = "b", .after = {"a"}}});
        QCOMPARE(refusalOf(plan, {.name = "c", .after = {"b"}, .before = {"a"}}),
                 "the shutdown order has a cycle: c -> a -> b -> c");
        QCOMPARE(refusalOf(plan, {.name = "c", .after = {"c"}}), "the shutdown order has a cycle: c -> c");
        QCOMPARE(refusalOf(plan, {.name = "c", .before = {"a"}}), "");
        QCOMPARE(namesInOrder(plan), QStringList({"c", "a", "b"}));
    }

    void refusesAnOrderAgainstTheStages() {
        Plan plan({{.name = "db", .stage = Stage::Stop}});
        QVERIFY(refusalOf(plan, {.name = "early", .after = {"db"}}).contains("cannot run before 'early'"));
        QCOMPARE(refusalOf(plan, {.name = "late", .stage = Stage::Cleanup, .after = {"db"}}), "");
    }

    void namesOfStagesAndOutcomesReadBack() {
        for (const Stage stage : {Stage::Drain, Stage::Stop, Stage::Cleanup})
            QCOMPARE(parseStage(stageName(stage)), stage);
        for (const Outcome outcome :
             {Outcome::Done, Outcome::Failed, Outcome::TimedOut, Outcome::Killed, Outcome::Skipped})
            QCOMPARE(parseOutcome(outcomeName(outcome)), outcome);
        QVERIFY(!parseStage("later"));
    }
};

LASTCALL_TEST(PlanTest, "plan")

} // namespace lastcall::hooks

#include "plan_test.moc"
