#include "tests/support/suite.h"
#include "tests/unit/services/fake_world.h"

#include <QTest>

namespace lastcall::services {

using namespace std::chrono_literals;

/// Watches and schedules in the life of a stack.
class RerunsTest : public QObject {
    Q_OBJECT

    using State = control::ServiceState;

    static config::Service watching(config::Service service) {
        service.watch.paths = {"src"};
        return service;
    }
    static config::Service every(config::Duration interval, config::Service service) {
        service.task = true;
        service.schedule.interval = interval;
        return service;
    }

    struct World : FakeWorld {
        /// Starts all its services, and lets a second pass.
        explicit World(const QList<config::Service> &services) : FakeWorld(services) {
            observe = [this](const Action &action) { ended |= action.kind == Action::Kind::AllEnded; };
            started = start({});
            opening = after(1s);
        }
        RequestId start(const QStringList &names) {
            return request([&](StackLife &stack, RequestId id) { stack.start(id, names); });
        }
        RequestId restart(const QStringList &names) {
            return request([&](StackLife &stack, RequestId id) { stack.restart(id, names); });
        }
        void stop(const QStringList &names) {
            request([&](StackLife &stack, RequestId id) { stack.stop(id, names); });
        }
        void reload(const QList<config::Service> &services) {
            request([&](StackLife &stack, RequestId id) { stack.reload(id, services); });
        }
        void change(const QString &service) { life().noteChange(service, "src/a.py", now()); }
        void runsTake(config::Duration time, int exitStatus = 0) {
            behaviourOf = [=](const config::Service &) { return Behaviour{.endsIn = time, .exitStatus = exitStatus}; };
        }
        QString after(config::Duration time) {
            pass(time);
            return takeStory();
        }
        const control::ServiceStatus &status(const QString &service) { return life().life(service).status(); }
        bool succeeded(RequestId id) const { return replies()[id].size() == 1 && replies()[id].first().ok(); }

        RequestId started = 0;
        QString opening;
        bool ended = false;
    };

private slots:
    void aChangeRestartsOnlyItsServiceAndIsNamed() {
        World world({watching(serviceNamed("api")), serviceNamed("web", {"api"})});
        world.change("api");
        QCOMPARE(world.after(299ms), "");
        QCOMPARE(world.after(1s), "stop api, end api, launch api");
        QCOMPARE(world.status("api").changedFile, "src/a.py");
        QCOMPARE(world.status("api").restarts, 1);
        QVERIFY(!world.life().wakeUp());
        world.restart({"api"});
        QCOMPARE(world.status("api").changedFile, "");
    }

    void aChangeDuringTheStopNeedsNoSecondRestart() {
        World world({watching(serviceNamed("api"))});
        world.change("api");
        QCOMPARE(world.after(350ms), "stop api");
        world.change("api");
        QCOMPARE(world.after(1min), "end api, launch api");
    }

    void aFailedServiceStaysWatchedAndKeepsTheStackAlive() {
        World world({watching(serviceNamed("api"))});
        world.runsTake(1ms, 1);
        world.change("api");
        world.after(1min);
        QCOMPARE(world.status("api").state, State::Failed);
        QVERIFY(!world.ended);
        world.behaviourOf = {};
        world.change("api");
        QCOMPARE(world.after(1s), "launch api");
    }

    void aStopEndsAWatchAndASchedule() {
        World world({watching(serviceNamed("api")), every(1min, serviceNamed("job"))});
        world.change("api");
        world.stop({"api", "job"});
        QCOMPARE(world.after(1h), "stop api, end api");
        QVERIFY(world.watched().isEmpty() && !world.life().nextRun());
        world.start({"job"});
        QCOMPARE(world.after(59s), "");
        QCOMPARE(world.after(2s), "launch job, end job");
    }

    void aScheduleDoesNotRunAtTheStartAndHoldsNobodyBack() {
        World world({every(1min, serviceNamed("job")), serviceNamed("web", {"job"})});
        QCOMPARE(world.opening, "launch web");
        QVERIFY(world.succeeded(world.started));
        const qint64 first = world.status("job").nextRunAt;
        QCOMPARE(world.after(1min), "launch job, end job");
        QCOMPARE(world.status("job").state, State::Scheduled);
        QCOMPARE(world.status("job").lastRunAt, first);
        QCOMPARE(world.status("job").nextRunAt, first + 60000);
    }

    void aTimeThatComesDuringARunIsSkipped() {
        World world({every(1min, serviceNamed("job"))});
        world.runsTake(90s);
        QCOMPARE(world.after(2min), "launch job");
        const RequestId id = world.start({});
        QCOMPARE(world.after(1s), "");
        QVERIFY(world.succeeded(id));
        QCOMPARE(world.after(50s), "end job");
        QCOMPARE(world.after(10s), "launch job");
    }

    void aFailedRunLeavesTheScheduleInForce() {
        World world({every(1min, serviceNamed("job"))});
        world.runsTake(1s, 3);
        QCOMPARE(world.after(150s), "launch job, end job, launch job, end job");
        QCOMPARE(world.status("job").state, State::Failed);
        QVERIFY(!world.ended);
    }

    void jobsThatAreDueTogetherRunInTheirOrder() {
        World world({every(1min, serviceNamed("report", {"fetch"})), every(1min, serviceNamed("fetch"))});
        QCOMPARE(world.after(1min), "launch fetch, end fetch, launch report, end report");
    }

    void onlyARestartOfItsOwnRunsItNow() {
        World world({serviceNamed("db"), every(1h, serviceNamed("job", {"db"}))});
        const qint64 next = world.status("job").nextRunAt;
        for (const QStringList &names : {QStringList(), QStringList{"db"}, QStringList{"db", "job"}}) {
            world.restart(names);
            QCOMPARE(world.after(1s), "stop db, end db, launch db");
        }
        world.runsTake(5s, 1);
        const RequestId id = world.restart({"job"});
        QCOMPARE(world.after(1s), "launch job");
        QVERIFY(world.replies()[id].isEmpty());
        QCOMPARE(world.after(5s), "end job");
        QCOMPARE(world.replies()[id].value(0).message, "job: exited with status 1");
        QCOMPARE(world.status("job").nextRunAt, next);
    }

    void aSleepIsMadeUpForWithOneRun() {
        World world({every(1min, serviceNamed("job"))});
        world.shiftWallClock(10h);
        QCOMPARE(world.after(59s), "launch job, end job");
    }

    void aReloadChangesWatchesAndSchedulesWithoutARun() {
        World world({serviceNamed("api"), every(1h, serviceNamed("job"))});
        const qint64 next = world.status("job").nextRunAt;
        world.reload({watching(serviceNamed("api")), every(1h, serviceNamed("job", {}, 2))});
        QCOMPARE(world.after(1s), "adopt");
        QCOMPARE(world.watched(), QSet<QString>{"api"});
        QCOMPARE(world.status("job").nextRunAt, next);
        world.reload({every(1min, serviceNamed("api")), serviceNamed("job")});
        QCOMPARE(world.after(1s), "stop api, end api, adopt, launch job");
        QVERIFY(world.watched().isEmpty());
        QCOMPARE(world.after(1min), "launch api, end api");
    }

    void theShutdownEndsBoth() {
        World world({watching(serviceNamed("api")), every(1min, serviceNamed("job"))});
        world.change("api");
        world.beginShutdown();
        QCOMPARE(world.after(1h), "");
        QVERIFY(world.watched().isEmpty());
        QCOMPARE(world.status("job").nextRunAt, 0);
    }
};

LASTCALL_TEST(RerunsTest, "reruns")

} // namespace lastcall::services

#include "reruns_test.moc"
