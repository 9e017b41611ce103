#include "tests/process/library/journal.h"
#include "tests/process/library/latch.h"
#include "tests/support/suite.h"

#include <lastcall/worker_pool.h>

#include <QTest>

#include <atomic>

namespace lastcall::test {

class WorkerPoolTest : public QObject {
    Q_OBJECT

    static WorkerPool::Task noting(Journal &journal, const std::string &entry) {
        return [&journal, entry](const std::stop_token &token) {
            journal.note(entry + (token.stop_requested() ? " (stopped)" : ""));
        };
    }

private slots:
    void shutdownRefusesNewWorkAndFinishesTheQueue() {
        Journal journal;
        Latch gate(1);
        WorkerPool pool("pool", 1);
        pool.submit([&](const std::stop_token &) { gate.wait(); });
        pool.submit(noting(journal, "a"));
        pool.submit(noting(journal, "b"));
        pool.shutdown();
        const bool endedEarly = pool.awaitTermination(std::chrono::milliseconds(20));
        gate.countDown();
        QVERIFY(pool.isShutdown() && !endedEarly);
        QVERIFY_THROWS_EXCEPTION(ShutdownInProgress, pool.submit(noting(journal, "late")));
        QVERIFY(pool.awaitTermination(std::chrono::milliseconds::max()));
        QCOMPARE(journal.text(), "a|b");
    }

    void shutdownNowReturnsTheUnstartedAndStopsTheRunning() {
        Journal journal;
        Latch running(2);
        WorkerPool pool("pool", 2);
        for (int count = 0; count < 2; ++count)
            pool.submit([&](const std::stop_token &token) {
                running.countDown();
                journal.note(sleepFor(token, generousWait) ? "slept" : "woken");
            });
        pool.submit(noting(journal, "unstarted"));
        running.wait();
        const std::vector<WorkerPool::Task> rest = pool.shutdownNow();
        QVERIFY(pool.awaitTermination(generousWait));
        QCOMPARE(rest.size(), 1U);
        rest.front()({});
        QCOMPARE(journal.text(), "woken|woken|unstarted");
    }

    void aPeriodicTaskRepeatsAndItsSleepIsInterrupted() {
        Journal journal;
        Latch ready(2);
        int runs = 0;
        WorkerPool pool("pool", 2);
        pool.repeat(std::chrono::hours(1), [&](const std::stop_token &) { ready.countDown(); });
        pool.repeat(std::chrono::milliseconds(1), [&](const std::stop_token &token) {
            if (++runs < 3)
                return;
            ready.countDown();
            journal.note(sleepFor(token, generousWait) ? "slept" : "woken");
        });
        ready.wait();
        pool.shutdown();
        QVERIFY(pool.awaitTermination(generousWait));
        QCOMPARE(journal.text(), "woken");
        QCOMPARE(runs, 3);
    }

    void aBusyPeriodicTaskStarvesNothingAndCanBeCancelled() {
        std::atomic<int> runs = 0;
        Latch done(1);
        WorkerPool pool("pool", 1);
        std::stop_source periodic = pool.repeat({}, [&](const std::stop_token &) { ++runs; });
        int runsAtCancel = 0;
        pool.submit([&](const std::stop_token &) {
            periodic.request_stop();
            runsAtCancel = runs;
        });
        pool.submit([&](const std::stop_token &) { done.countDown(); });
        done.wait();
        QCOMPARE(runs.load(), runsAtCancel);
    }

    void aTaskThatThrowsIsReportedAndTheDestructorFinishesTheRest() {
        Journal journal;
        {
            WorkerPool pool("pool", 1, [&](const std::exception_ptr &) { journal.note("error"); });
            pool.submit([](const std::stop_token &) { throw std::runtime_error("bad task"); });
            pool.submit(noting(journal, "next"));
        }
        QCOMPARE(journal.text(), "error|next");
    }

    void badInputIsRefused() {
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, WorkerPool("pool", 0));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, WorkerPool("pool", 1).submit({}));
    }
};

LASTCALL_TEST(WorkerPoolTest, "worker_pool")

} // namespace lastcall::test

#include "worker_pool_test.moc"
