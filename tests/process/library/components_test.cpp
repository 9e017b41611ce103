#include "tests/process/library/journal.h"
#include "tests/process/library/latch.h"
#include "tests/support/suite.h"

#include <lastcall/worker_pool.h>

#include <QTest>

#include <atomic>
#include <thread>

namespace lastcall::test {

class ComponentsTest : public QObject {
    Q_OBJECT

    static Component noted(Journal &journal, const std::string &name, std::vector<std::string> dependsOn = {}) {
        return {.name = name,
                .dependsOn = std::move(dependsOn),
                .start = [&journal, name] { journal.note('+' + name); },
                .stop = journal.noting('-' + name)};
    }

private slots:
    void theyStartInOrderAndStopInReverseAfterTheNotice() {
        Journal journal;
        {
            Runtime runtime(withoutSystem());
            runtime.addComponent(noted(journal, "web", {"cache"}));
            runtime.addComponent(noted(journal, "db"));
            runtime.addComponent(noted(journal, "cache", {"db"}));
            runtime.clearHooks();
            runtime.onClosing("registry", [&](const std::string &trigger) { journal.note("closing: " + trigger); });
            runtime.addHook({.name = "dump", .after = {"cache"}, .before = {"db"}}, journal.noting("dump"));
            runtime.startComponents();
            runtime.startComponents();
            QVERIFY_THROWS_EXCEPTION(std::invalid_argument, runtime.removeHook("db"));
        }
        QCOMPARE(journal.text(), "+db|+cache|+web|closing: scope|-web|-cache|dump|-db");
    }

    void closingByHandFromTwoThreadsAndByScopeStopsThemOnce() {
        Journal journal;
        {
            Runtime runtime(withoutSystem());
            runtime.addComponent(noted(journal, "db"));
            runtime.startComponents();
            runtime.addComponent(noted(journal, "never started"));
            const std::jthread other([&] { runtime.shutdown(); });
            runtime.shutdown();
            QVERIFY_THROWS_EXCEPTION(ShutdownInProgress, runtime.startComponents());
        }
        QCOMPARE(journal.text(), "+db|-db");
    }

    void aFailedStartUnwindsAndMayBeTriedAgain() {
        Journal journal;
        bool portTaken = true;
        Runtime runtime(withoutSystem());
        runtime.addComponent(noted(journal, "db"));
        runtime.addComponent(noted(journal, "cache", {"db"}));
        Component web = noted(journal, "web", {"cache"});
        web.start = [&] {
            if (std::exchange(portTaken, false))
                throw std::range_error("port taken");
        };
        runtime.addComponent(web);
        QVERIFY_THROWS_EXCEPTION(std::range_error, runtime.startComponents());
        QCOMPARE(journal.text(), "+db|+cache|-cache|-db");
        runtime.startComponents();
        runtime.shutdown();
        QCOMPARE(journal.text(), "+db|+cache|-cache|-db|+db|+cache|-web|-cache|-db");
    }

    void aMissingDependencyOrACycleStartsNothing() {
        Journal journal;
        Runtime runtime(withoutSystem());
        runtime.addComponent(noted(journal, "log"));
        runtime.addComponent(noted(journal, "web", {"db"}));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, runtime.addComponent(noted(journal, "db", {"web"})));
        QVERIFY_THROWS_EXCEPTION(std::invalid_argument, runtime.startComponents());
        QCOMPARE(journal.text(), "");
    }

    void aTriggerDuringAStartWaitsForItAndStartsNoMore() {
        Journal journal;
        Latch starting(1);
        Latch closing(1);
        Runtime runtime(withoutSystem());
        runtime.onClosing("notice", [&](const std::string &) { closing.countDown(); });
        Component db = noted(journal, "db");
        db.start = [&] {
            starting.countDown();
            closing.wait();
            journal.note("+db");
        };
        runtime.addComponent(db);
        runtime.addComponent(noted(journal, "web", {"db"}));
        const std::jthread closer([&] {
            starting.wait();
            runtime.shutdown();
        });
        QVERIFY_THROWS_EXCEPTION(ShutdownInProgress, runtime.startComponents());
        runtime.shutdown();
        QCOMPARE(journal.text(), "+db|-db");
    }

    void oneThatFinishesStartingAfterTheShutdownIsStillStopped() {
        Journal journal;
        Runtime runtime(withoutSystem());
        runtime.addComponent({.name = "db", .start = [&] { runtime.shutdown(); }, .stop = journal.noting("-db")});
        QVERIFY_THROWS_EXCEPTION(ShutdownInProgress, runtime.startComponents());
        QCOMPARE(journal.text(), "-db");
    }

    void aPoolNeedsItsDependencyDeclared_data() {
        QTest::addColumn<bool>("declared");
        QTest::addColumn<QString>("expected");
        QTest::newRow("unordered") << false << "closed|second task failed";
        QTest::newRow("declared") << true << "second task wrote|closed";
    }

    void aPoolNeedsItsDependencyDeclared() {
        QFETCH(bool, declared);
        QFETCH(QString, expected);
        Journal journal;
        std::atomic<bool> open = true;
        std::stop_source closed;
        WorkerPool pool("pool", 1);
        Runtime runtime(withoutSystem());
        runtime.addComponent({.name = "connection", .stop = [&](HookContext &) {
                                  open = false;
                                  journal.note("closed");
                                  closed.request_stop();
                              }});
        runtime.addComponent(pool.asComponent(std::vector<std::string>(declared ? 1 : 0, "connection")));
        runtime.startComponents();
        // The first task is still at work when the shutdown comes, and gives the connection the chance to close.
        pool.submit([&](const std::stop_token &) {
            sleepFor(runtime.stopToken(), generousWait);
            sleepFor(closed.get_token(), declared ? std::chrono::milliseconds(200) : generousWait);
        });
        pool.submit([&](const std::stop_token &) { journal.note(open ? "second task wrote" : "second task failed"); });
        runtime.shutdown();
        QCOMPARE(journal.text(), expected);
    }

    void aPoolThatOutlastsItsTimeIsInterruptedAndDropsItsQueue() {
        Journal journal;
        Latch running(1);
        WorkerPool pool("pool", 1);
        Runtime runtime(withoutSystem());
        Component component = pool.asComponent();
        component.timeout = std::chrono::milliseconds(100);
        runtime.addComponent(component);
        runtime.startComponents();
        pool.submit([&](const std::stop_token &token) {
            running.countDown();
            journal.note(sleepFor(token, generousWait) ? "slept" : "interrupted");
        });
        pool.submit([&](const std::stop_token &) { journal.note("second"); });
        running.wait();
        QCOMPARE(runtime.shutdown().hooks.at(0).outcome, Outcome::TimedOut);
        QVERIFY(pool.awaitTermination(generousWait));
        QCOMPARE(journal.text(), "interrupted");
    }
};

LASTCALL_TEST(ComponentsTest, "components")

} // namespace lastcall::test

#include "components_test.moc"
