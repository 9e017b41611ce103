#include "tests/process/library/journal.h"
#include "tests/process/library/latch.h"
#include "tests/support/suite.h"

#include <lastcall/worker_pool.h>

#include <QTest>

#include <atomic>
#include <csignal>
#include <thread>

namespace lastcall::test {

class HooksTest : public QObject {
    Q_OBJECT

    static void idle(HookContext & /*hook*/) {}

    static QStringList namesOf(const Runtime &runtime) {
        QStringList names;
        for (const HookOptions &hook : runtime.hooks())
            names << QString::fromStdString(hook.name);
        return names;
    }

private slots:
    void hooksAreListedAndRunInOrder() {
        Journal journal;
        Runtime runtime(withoutSystem());
        runtime.addHook({.name = "sweep", .stage = Stage::Cleanup}, journal.noting("sweep"));
        runtime.addHook({.name = "db", .after = {"web"}}, journal.noting("db"));
        runtime.addHook({.name = "web", .stage = Stage::Stop}, journal.noting("web"));
        runtime.addHook({.name = "leave"}, journal.noting("leave"));
        QCOMPARE(namesOf(runtime), QStringList({"leave", "web", "db", "sweep"}));
        QCOMPARE(runtime.hooks()[2].stage, Stage::Stop);
        const ShutdownReport report = runtime.shutdown("test");
        QCOMPARE(journal.text(), "leave|web|db|sweep");
        QVERIFY(report.clean && report.trigger == "test" && report.hooks.back().name == "sweep");
    }

    void removedAndClearedHooksDoNotRun() {
        Journal journal;
        Runtime runtime(withoutSystem());
        for (const char *name : {"a", "b"})
            Runtime::current()->addHook({.name = name}, journal.noting(name));
        QVERIFY(runtime.removeHook("a"));
        QVERIFY(!runtime.removeHook("a"));
        runtime.clearHooks();
        runtime.addHook({.name = "a"}, journal.noting("new a"));
        runtime.shutdown();
        QCOMPARE(journal.text(), "new a");
    }

    void badInputIsRefusedAndChangesNothing() {
        Runtime runtime(withoutSystem());
        runtime.addHook({.name = "a", .after = {"b"}}, idle);
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, runtime.addHook({.name = "b"}, nullptr));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, runtime.addHook({}, idle));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, runtime.addHook({.name = "a"}, idle));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, runtime.addHook({.name = "b", .after = {"a"}}, idle));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, runtime.addHook({.name = "b", .timeout = -generousWait}, idle));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, runtime.deleteOnExit(""));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, runtime.onSignal(SIGSEGV, [] {}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, runtime.onSignal(SIGABRT, [] {}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, runtime.onSignal(1000, [] {}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, runtime.onSignal(-1, [] {}));
        QVERIFY_THROWS_EXCEPTION(std::logic_error, Runtime second);
        QCOMPARE(namesOf(runtime), QStringList{"a"});
        QCOMPARE(Runtime::current(), &runtime);
    }

    void lateChangesAreRefused() {
        Runtime runtime(withoutSystem());
        runtime.shutdown();
        QVERIFY_THROWS_EXCEPTION(ShutdownInProgress, runtime.addHook({.name = "a"}, idle));
        QVERIFY_THROWS_EXCEPTION(ShutdownInProgress, runtime.removeHook("a"));
        QVERIFY_THROWS_EXCEPTION(ShutdownInProgress, runtime.clearHooks());
        QVERIFY_THROWS_EXCEPTION(ShutdownInProgress, runtime.deleteOnExit("a"));
        QVERIFY_THROWS_EXCEPTION(ShutdownInProgress, runtime.startThread("a", [](const std::stop_token &) {}));
    }

    void whatARefusedOrRemovedFunctionHasCapturedMayCallBackIn() {
        int destroyed = 0;
        WorkerPool pool("pool", 1);
        Runtime runtime(withoutSystem());
        const auto function = [&] {
            const std::shared_ptr<void> captured(nullptr, [&](void *) {
                static_cast<void>(runtime.hooks());
                static_cast<void>(pool.isShutdown());
                ++destroyed;
            });
            return [captured](const auto &) {};
        };
        runtime.addHook({.name = "a"}, function());
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, runtime.addHook({.name = "a"}, function()));
        QVERIFY(runtime.removeHook("a"));
        pool.shutdown();
        QVERIFY_THROWS_EXCEPTION(ShutdownInProgress, pool.submit(function()));
        QVERIFY_THROWS_EXCEPTION(ShutdownInProgress, pool.repeat({}, function()));
        QCOMPARE(destroyed, 4);
    }

    void aPolicyRefusesChanges() {
        RuntimeOptions options = withoutSystem();
        options.policy = [](HookChange change, const HookOptions &hook) {
            return hook.name != (change == HookChange::Add ? "unwanted" : "audit");
        };
        Runtime runtime(options);
        runtime.addHook({.name = "other"}, idle);
        runtime.addHook({.name = "audit"}, idle);
        QVERIFY_THROWS_EXCEPTION(ChangeRefused, runtime.addHook({.name = "unwanted"}, idle));
        QVERIFY_THROWS_EXCEPTION(ChangeRefused, runtime.removeHook("audit"));
        QVERIFY_THROWS_EXCEPTION(ChangeRefused, runtime.clearHooks());
        QCOMPARE(namesOf(runtime), QStringList({"other", "audit"}));
    }

    void everyHookThatRacingThreadsLeaveBehindRunsOnce() {
        constexpr int threadCount = 4;
        std::atomic<int> owed = 0;
        Latch busy(threadCount);
        Runtime runtime(withoutSystem());
        const auto churn = [&](int thread) {
            try {
                for (int round = 0; round < 100; ++round) {
                    const std::string name = std::to_string(thread) + '.' + std::to_string(round);
                    runtime.addHook({.name = name, .timeout = generousWait}, [&](HookContext &) { --owed; });
                    ++owed;
                    if (round % 4 != 0 && runtime.removeHook(name))
                        --owed;
                    if (round == 10)
                        busy.countDown();
                }
            } catch (const ShutdownInProgress &) {
                // The race is over.
            }
        };
        std::vector<std::jthread> threads;
        threads.reserve(threadCount);
        for (int thread = 0; thread < threadCount; ++thread)
            threads.emplace_back(churn, thread);
        busy.wait();
        QVERIFY(runtime.shutdown().hooks.size() >= std::size_t(3) * threadCount);
        threads.clear();
        QCOMPARE(owed.load(), 0);
    }

    void listenersHearEverythingInOrderAndTheEndLast() {
        Journal journal;
        RuntimeOptions options = withoutSystem();
        options.log = [&](const std::string &line) { journal.note(line); };
        options.onProgress = [&](const HookStatus &hook) {
            journal.note(hook.outcome ? "ended" : hook.name + ' ' + hook.text + (hook.fraction == 1.0 ? " 1" : ""));
        };
        options.onFinished = [&](const ShutdownReport &report) { journal.note(report.clean ? "clean" : "not clean"); };
        Runtime runtime(options);
        runtime.addHook({.name = "flush"}, [](HookContext &hook) {
            hook.report(7, "over");
            throw std::runtime_error("disk full");
        });
        QCOMPARE(runtime.shutdown().hooks.at(0).outcome, Outcome::Failed);
        QCOMPARE(journal.text(), "flush |flush over 1|hook 'flush' failed: disk full|ended|not clean");
    }

    void aSlowListenerGetsTheLastOfManyReports() {
        Latch reported(1);
        int heard = 0;
        std::string last;
        RuntimeOptions options = withoutSystem();
        options.onProgress = [&](const HookStatus &hook) {
            reported.wait();
            ++heard;
            last = hook.outcome ? last : hook.text;
        };
        Runtime runtime(options);
        runtime.addHook({.name = "chatty", .timeout = generousWait}, [&](HookContext &hook) {
            for (int number = 1; number <= 10'000; ++number)
                hook.report(std::to_string(number));
            reported.countDown();
        });
        runtime.shutdown();
        QCOMPARE(last, "10000");
        QVERIFY(heard < 1000);
    }

    void aHookExtendsItsTime() {
        Runtime runtime(withoutSystem());
        runtime.addHook({.name = "slow", .timeout = std::chrono::seconds(1)}, [](HookContext &hook) {
            hook.extend(generousWait);
            sleepFor(hook.stopToken(), std::chrono::milliseconds(1100));
        });
        QVERIFY(runtime.shutdown().clean);
    }

    void anExceptionThatLeavesTheScopeStopsTheUserThreads() {
        Journal journal;
        const auto fail = [&] {
            Runtime runtime(withoutSystem());
            runtime.startThread("worker", [&](const std::stop_token &token) {
                journal.note(sleepFor(token, generousWait) ? "slept" : runtime.trigger());
            });
            throw std::runtime_error("caught further out");
        };
        QVERIFY_THROWS_EXCEPTION(std::runtime_error, fail());
        QCOMPARE(journal.text(), "exception");
        QVERIFY(Runtime::current() == nullptr);
    }
};

LASTCALL_TEST(HooksTest, "hooks")

} // namespace lastcall::test

#include "hooks_test.moc"
