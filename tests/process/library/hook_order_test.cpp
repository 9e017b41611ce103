#include "tests/process/library/journal.h"
#include "tests/support/suite.h"

#include <QTest>

#include <algorithm>
#include <numeric>

namespace lastcall::test {

/// The stages of hooks that name none.
class HookOrderTest : public QObject {
    Q_OBJECT

    /// Such as "a:0 b:1", with the number of each one's stage, or "refused".
    static QString orderOf(const std::vector<HookOptions> &hooks, const std::vector<std::size_t> &sequence) {
        Runtime runtime(withoutSystem());
        try {
            for (const std::size_t index : sequence)
                runtime.addHook(hooks[index], [](HookContext &) {});
        } catch (const std::invalid_argument &) {
            return "refused";
        }
        QStringList order;
        for (const HookOptions &hook : runtime.hooks())
            order << QString("%1:%2").arg(hook.name.c_str()).arg(static_cast<int>(*hook.stage));
        return order.join(' ');
    }

    /// The different results of adding them in every possible sequence.
    static QStringList ordersOf(const std::vector<HookOptions> &hooks) {
        std::vector<std::size_t> sequence(hooks.size());
        std::iota(sequence.begin(), sequence.end(), 0);
        QStringList orders;
        do
            orders << orderOf(hooks, sequence);
        while (std::ranges::next_permutation(sequence).found);
        orders.removeDuplicates();
        return orders;
    }

private slots:
    void aHookRunsBeforeAPlainOne() {
        Journal journal;
        Runtime runtime(withoutSystem());
        runtime.addHook({.name = "close"}, journal.noting("close"));
        runtime.addHook({.name = "flush", .before = {"close"}}, journal.noting("flush"));
        QVERIFY(runtime.shutdown().clean);
        QCOMPARE(journal.text(), "flush|close");
    }

    void theHookThatComesFirstMovesToAnEarlierStage() {
        QCOMPARE(ordersOf({{.name = "a", .before = {"b"}}, {.name = "b", .before = {"c"}}, {.name = "c"}}),
                 QStringList{"a:0 b:0 c:0"});
        QCOMPARE(ordersOf({{.name = "a", .before = {"b"}}, {.name = "b", .stage = Stage::Drain}}),
                 QStringList{"a:0 b:0"});
    }

    void aHookFollowsANamedStageToALaterOne() {
        QCOMPARE(ordersOf({{.name = "a", .stage = Stage::Cleanup}, {.name = "b", .after = {"a"}}}),
                 QStringList{"a:2 b:2"});
        QCOMPARE(
            ordersOf(
                {{.name = "a", .stage = Stage::Stop}, {.name = "b", .after = {"a"}, .before = {"c"}}, {.name = "c"}}),
            QStringList{"a:1 b:1 c:1"});
    }

    void hooksThatNeedNotMoveStay() {
        QCOMPARE(ordersOf({{.name = "a"},
                           {.name = "b", .after = {"a"}, .before = {"c"}},
                           {.name = "c", .stage = Stage::Cleanup}}),
                 QStringList{"a:0 b:1 c:2"});
    }

    void namedStagesThatContradictTheOrderAreRefused() {
        QCOMPARE(ordersOf({{.name = "a", .stage = Stage::Cleanup},
                           {.name = "b", .after = {"a"}},
                           {.name = "c", .after = {"b"}},
                           {.name = "d", .stage = Stage::Stop, .after = {"c"}}}),
                 QStringList{"refused"});
    }

    void aHookMovesBackWhenTheReasonIsRemoved() {
        Runtime runtime(withoutSystem());
        runtime.addHook({.name = "flush", .before = {"close"}}, [](HookContext &) {});
        runtime.addHook({.name = "close"}, [](HookContext &) {});
        QVERIFY(runtime.removeHook("close"));
        QCOMPARE(runtime.hooks().at(0).stage, Stage::Stop);
    }
};

LASTCALL_TEST(HookOrderTest, "hook_order")

} // namespace lastcall::test

#include "hook_order_test.moc"
