#include "core/config/stack_changes.h"
#include "tests/support/suite.h"
#include "tests/unit/services/fake_world.h"

#include <QTest>

namespace lastcall::services {

using namespace std::chrono_literals;

class StackLifeTest : public QObject {
    Q_OBJECT

    static QList<config::Service> webOnDb(int dbVersion = 1) {
        return {serviceNamed("db", {}, dbVersion), serviceNamed("web", {"db"})};
    }
    static RequestId start(FakeWorld &world, const QStringList &names = {}) {
        return world.request([&](StackLife &life, RequestId id) { life.start(id, names); });
    }
    static RequestId stop(FakeWorld &world, const QStringList &names) {
        return world.request([&](StackLife &life, RequestId id) { life.stop(id, names); });
    }
    static RequestId restart(FakeWorld &world, const QStringList &names) {
        return world.request([&](StackLife &life, RequestId id) { life.restart(id, names); });
    }
    static RequestId reload(FakeWorld &world, const QList<config::Service> &services) {
        return world.request([&](StackLife &life, RequestId id) { life.reload(id, services); });
    }
    static void bringUp(FakeWorld &world) {
        start(world);
        world.pass(1s);
        world.takeStory();
    }
    static QString replyTo(const FakeWorld &world, RequestId id) {
        const QList<control::Reply> replies = world.replies().value(id);
        return replies.size() != 1 ? "no one reply"
                                   : (replies.first().ok() ? "ok " : "failed ") + replies.first().message;
    }

private slots:
    void aRestartStopsDependentsFirstAndStartsThemLast() {
        FakeWorld world(webOnDb());
        bringUp(world);
        const RequestId id = restart(world, {"db"});
        world.pass(1s);
        QCOMPARE(world.takeStory(), "stop web, end web, stop db, end db, launch db, launch web");
        QCOMPARE(replyTo(world, id), "ok ");
        QCOMPARE(world.life().service(1).status().restarts, 1);
    }

    void aStopOverrulesARestartWhichSaysSo() {
        FakeWorld world(webOnDb());
        bringUp(world);
        const RequestId first = restart(world, {"web"});
        world.pass(10ms);
        const RequestId second = stop(world, {"web"});
        world.pass(1s);
        QCOMPARE(world.takeStory(), "stop web, end web");
        QCOMPARE(replyTo(world, first), "failed web was stopped meanwhile");
        QCOMPARE(replyTo(world, second), "ok ");
    }

    void aStopOverrulesAReloadWhichIsAppliedAllTheSame() {
        FakeWorld world(webOnDb());
        bringUp(world);
        const RequestId id = reload(world, webOnDb(2));
        world.pass(10ms);
        stop(world, {"db"});
        world.pass(1s);
        QVERIFY(world.runs().isEmpty());
        QCOMPARE(replyTo(world, id), "failed db was stopped meanwhile");
        QCOMPARE(world.life().graph().services(), webOnDb(2));
    }

    void aStartCallsOffAStopThatHasNotReachedItsService() {
        FakeWorld world(webOnDb());
        bringUp(world);
        const RequestId first = stop(world, {"db"});
        world.pass(10ms);
        start(world, {"db"});
        world.pass(1s);
        QCOMPARE(world.takeStory(), "stop web, end web");
        QCOMPARE(replyTo(world, first), "failed db was started again meanwhile");
    }

    void aRenamedServiceIsLaunchedOnlyWhenItsOldSelfHasGone() {
        FakeWorld world({serviceNamed("web")});
        bringUp(world);
        const RequestId id = reload(world, {serviceNamed("site")});
        world.pass(1s);
        QCOMPARE(world.takeStory(), "stop web, end web, adopt, launch site");
        QCOMPARE(replyTo(world, id), "ok added site; removed web");
    }

    void aSecondReloadReplacesOneThatIsUnderWay() {
        FakeWorld world(webOnDb());
        bringUp(world);
        reload(world, webOnDb(2));
        world.pass(10ms);
        const RequestId id = reload(world, webOnDb(3));
        world.pass(1s);
        QCOMPARE(world.takeStory(), "stop db, end db, adopt, launch db");
        QCOMPARE(world.runs().value("db").config.command.shell, "3");
        QCOMPARE(replyTo(world, id), "ok restarted db");
    }

    void aNewReplicaDoesNotUndoAStop() {
        FakeWorld world({serviceNamed("web")});
        bringUp(world);
        stop(world, {"web"});
        reload(world, {serviceNamed("web.1"), serviceNamed("web.2")});
        world.pass(1s);
        QVERIFY(world.runs().isEmpty());
    }

    void aRestartTakesItsServicesFromTheFileWithTheirNewReplicas() {
        const config::Stack running{
            .services = {serviceNamed("db"), serviceNamed("api", {"db"}), serviceNamed("other")},
            .hooks = {{.name = "dump", .after = {"api"}}}};
        const config::Stack file{.services = {serviceNamed("db", {}, 2), serviceNamed("api.1", {"db"}),
                                              serviceNamed("api.2", {"db"}), serviceNamed("other", {}, 2)}};
        FakeWorld world(running.services);
        bringUp(world);
        const auto reach = world.life().reachOf({"api"}, true, ServiceGraph(file.services));
        const config::Stack next = config::withServicesFrom(file, running, reach.launched, reach.staying);
        QCOMPARE(next.hooks.first().after, QStringList({"api.1", "api.2"}));
        QCOMPARE(config::changesBetween(next, file).changed, QStringList({"db", "other"}));
        world.request([&](StackLife &life, RequestId id) { life.restart(id, {"api"}, {{next.services}}); });
        world.pass(1s);
        QCOMPARE(world.takeStory(), "stop api, end api, adopt, launch api.1, launch api.2");
    }

    void theShutdownRefusesWhatIsOpenAndLaunchesNothing() {
        FakeWorld world(webOnDb());
        const RequestId id = start(world);
        world.pass(5ms);
        world.beginShutdown();
        world.pass(1s);
        QCOMPARE(world.takeStory(), "launch db");
        QCOMPARE(replyTo(world, id), "failed shutdown in progress");
        QCOMPARE(replyTo(world, start(world)), "failed shutdown in progress");
    }
};

LASTCALL_TEST(StackLifeTest, "stack_life")

} // namespace lastcall::services

#include "stack_life_test.moc"
