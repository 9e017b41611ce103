#include "core/services/service_life.h"
#include "tests/support/suite.h"
#include "tests/unit/services/fake_world.h"

#include <QTest>

namespace lastcall::services {

using namespace std::chrono_literals;

class ServiceLifeTest : public QObject {
    Q_OBJECT

    using Ending = control::Ending;
    using State = ServiceLife::State;

    /// One service that has just become ready.
    struct Running {
        explicit Running(const config::Service &config) : life(std::make_shared<config::Service>(config), actions) {
            for (const Event &step : {Event(event::Launch()), Event(event::Started{7, 8, 9}), Event(event::Ready())})
                life.handle(step, now);
            actions.clear();
        }
        qsizetype count(Action::Kind kind) const { return std::ranges::count(actions, kind, &Action::kind); }

        hooks::TimePoint now{1h};
        Actions actions;
        ServiceLife life;
    };

private slots:
    void aStopIsAskedOnceAndKillsAtItsTimeout() {
        Running web(serviceNamed("web"));
        web.life.handle(event::Stop(), web.now);
        web.life.handle(event::Stop(), web.now + 5s);
        QCOMPARE(web.count(Action::Kind::AskToStop), 1);
        QCOMPARE(web.life.wakeUp(), web.now + 10s);
        web.life.extendStop(20s, web.now + 5s);
        QCOMPARE(web.life.wakeUp(), web.now + 25s);
        web.life.handle(event::TimeUp(), web.now + 25s);
        QCOMPARE(web.count(Action::Kind::Kill), 1);
        QVERIFY(!web.life.wakeUp());
    }

    void inAShutdownTheSchedulerTimesTheStop() {
        Running web(serviceNamed("web"));
        web.life.handle(event::Stop(), web.now);
        web.life.beginShutdown();
        web.life.handle(event::Stop(), web.now + 1s);
        QVERIFY(!web.life.wakeUp());
    }

    void aCheckThatFailsAtAPromptSaysSo() {
        Running web(serviceNamed("web"));
        web.life.notePrompt("Unlock?");
        web.life.handle(event::CheckFailed{"refused"}, web.now);
        QCOMPARE(web.life.status().reason.problem, "it was waiting for input");
    }

    void anUnhealthyServiceIsRestartedUnlessAStopJoinsIn() {
        for (const bool stopped : {false, true}) {
            Running web(serviceNamed("web"));
            web.life.handle(event::CheckFailed{"refused"}, web.now);
            QCOMPARE(web.life.status().reason.kind, control::Reason::Kind::Unhealthy);
            if (stopped)
                web.life.handle(event::Stop(), web.now);
            web.life.handle(event::Ended{{Ending::Kind::Signal, os::signalTerm}, true}, web.now);
            QCOMPARE(web.life.state(), stopped ? State::Stopped : State::BackingOff);
            QCOMPARE(web.count(Action::Kind::AskToStop), 1);
        }
    }

    void aCrashLoopBacksOffAndIsGivenUpWithTheFactsAsData() {
        config::Service config = serviceNamed("web");
        config.restart = {.when = config::When::OnFailure, .delay = 1s, .limit = 2};
        Running web(config);
        const event::Ended crash{{Ending::Kind::Code, 3}};
        for (const config::Duration delay : {1s, 2s}) {
            web.life.handle(crash, web.now);
            QCOMPARE(web.life.status().reason.restartIn, delay);
            web.now += delay;
            QCOMPARE(web.life.wakeUp(), web.now);
            web.life.handle(event::TimeUp(), web.now);
            web.life.handle(event::Launch(), web.now);
        }
        web.life.handle(crash, web.now);
        const control::ServiceStatus &status = web.life.status();
        QCOMPARE(status.detail, "exited with status 3; gave up after 2 restarts in a row");
        QCOMPARE(status.restarts, 2);
        QCOMPARE(control::serviceStatusFromJson(control::toJson(status)), status);
        QCOMPARE(control::toJson(status)["ending"], QJsonObject({{"kind", "code"}, {"value", 3}}));
    }

    void minUptimeAndTotalDecideWhenToGiveUp() {
        using config::When;
        struct Case {
            config::Restart restart;
            config::Duration length;
            int status;
            int restarts; ///< In 20 runs.
            control::ServiceState state;
        };
        using control::ServiceState;
        const std::vector<Case> cases{
            {{.when = When::Always, .hasMinUptime = true, .minUptime = 1s}, 2s, 1, 20, ServiceState::Starting},
            {{.when = When::Never, .hasMinUptime = true, .minUptime = 1s}, 10ms, 0, 3, ServiceState::Failed},
            {{.when = When::Never, .hasMinUptime = true, .minUptime = 1s}, 2s, 0, 0, ServiceState::Finished},
            {{.when = When::Always, .hasMinUptime = true, .minUptime = 1s, .startRetries = 0},
             10ms,
             0,
             0,
             ServiceState::Failed},
            {{.when = When::OnFailure, .limit = 0, .total = 2}, 1h, 1, 2, ServiceState::Failed},
            {{.when = When::Always, .limit = 0, .total = 2}, 1h, 0, 2, ServiceState::Finished}};
        for (const Case &one : cases) {
            config::Service config = serviceNamed("web");
            config.restart = one.restart;
            Running web(config);
            for (int run = 0; run < 20 && web.life.hasRun(); ++run) {
                web.life.handle(event::Ended{{Ending::Kind::Code, one.status}}, web.now += one.length);
                web.life.handle(event::TimeUp(), web.now += 1min);
                web.life.handle(event::Launch(), web.now);
            }
            QCOMPARE(web.life.status().restarts, one.restarts);
            QCOMPARE(web.life.status().state, one.state);
        }
    }

    void aStopIsJudgedByHowTheRunEnded() {
        using Kind = StopResult::Kind;
        const std::vector<std::pair<event::Ended, Kind>> cases{
            {{{Ending::Kind::Code, 0}, true}, Kind::Clean},
            {{{Ending::Kind::Code, 143}, true}, Kind::Clean},
            {{{Ending::Kind::Code, 3}, true}, Kind::Unclean},
            {{{Ending::Kind::Code, 0}, true, false, {Ending::Kind::Code, 1}}, Kind::Unclean},
            {{{Ending::Kind::Signal, 9}, true, true}, Kind::Killed},
            {{{Ending::Kind::Code, 3}, false}, Kind::EndedByItself}};
        for (const auto &[end, kind] : cases) {
            Running web(serviceNamed("web"));
            web.life.handle(event::Stop(), web.now);
            web.life.handle(end, web.now);
            QCOMPARE(web.actions.back().kind, Action::Kind::RunEnded);
            QCOMPARE(web.actions.back().stop.kind, kind);
        }
    }
};

LASTCALL_TEST(ServiceLifeTest, "service_life")

} // namespace lastcall::services

#include "service_life_test.moc"
