#include "tests/unit/services/fake_world.h"

namespace lastcall::services {

using control::Ending;

RequestId FakeWorld::request(const std::function<void(StackLife &, RequestId)> &ask) {
    m_replies.insert(++m_lastRequest, {});
    ask(m_life, m_lastRequest);
    carryOutActions();
    return m_lastRequest;
}

void FakeWorld::beginShutdown() {
    m_life.beginShutdown();
    carryOutActions();
}

void FakeWorld::pass(config::Duration time) {
    const hooks::TimePoint until = m_now + time;
    for (;;) {
        m_life.advance(m_now, wall());
        carryOutActions();
        hooks::TimePoint next = std::min(m_life.wakeUp().value_or(hooks::TimePoint::max()),
                                         m_future.empty() ? hooks::TimePoint::max() : m_future.begin()->first);
        if (const auto due = m_life.nextRun())
            next = std::min(next, m_now + (*due - wall()));
        if (next > until)
            break;
        // Events of the same moment share one advance, as they do in the engine.
        for (m_now = next; !m_future.empty() && m_future.begin()->first <= m_now; carryOutActions())
            m_future.extract(m_future.begin()).mapped()();
    }
    m_now = until;
}

void FakeWorld::carryOutActions() {
    for (const Action &action : m_life.takeActions()) {
        if (observe)
            observe(action);
        carryOut(action);
    }
}

void FakeWorld::carryOut(const Action &action) {
    using enum Action::Kind;
    const auto run = m_runs.find(action.service);
    const bool there = run != m_runs.end();
    if (action.kind == Launch && there) {
        m_fault = action.service + " was launched while it ran";
    } else if ((action.kind == AskToStop || action.kind == Kill) && !there) {
        m_fault = action.service + " was stopped while it had no run";
    } else if (action.kind == AskToStop && run->askedToStop) {
        m_fault = action.service + " was asked to stop twice";
    } else if (action.kind == Launch) {
        launch(action.service);
    } else if (action.kind == AskToStop) {
        m_story.append("stop " + action.service);
        run->askedToStop = true;
        if (const auto delay = run->behaviour.stopsIn)
            later(*run, *delay, [this](const Run &stopped) { end(stopped, {Ending::Kind::Signal, os::signalTerm}); });
    } else if (action.kind == Kill) {
        m_story.append("kill " + action.service);
        run->killed = true;
        later(*run, config::Duration(2), [this](const Run &killed) { end(killed, {Ending::Kind::Signal, 9}); });
    } else if (action.kind == Watch) {
        m_watched.insert(action.service);
    } else if (action.kind == Unwatch) {
        m_watched.remove(action.service);
    } else if (action.kind == Adopt) {
        m_story.append("adopt");
    } else if (action.kind == Answer) {
        m_replies[action.request].append(action.reply);
    }
}

void FakeWorld::launch(const QString &service) {
    m_story.append("launch " + service);
    const config::Service &config = *m_life.graph().find(service);
    const Behaviour usual{.endsIn = config.task ? std::optional(config::Duration(50)) : std::nullopt};
    const Behaviour behaviour = behaviourOf ? behaviourOf(config) : usual;
    const Run &run = *m_runs.insert(service, {++m_lastSerial, config, behaviour});
    const auto tell = [this, service](const Event &event) { m_life.hear(service, event, m_now); };

    later(run, behaviour.startsIn, [tell](Run &one) {
        one.started = true;
        tell(event::Started{one.serial, one.serial, 1});
    });
    if (behaviour.readyIn && !config.task)
        later(run, behaviour.startsIn + *behaviour.readyIn, [tell](Run &one) {
            one.ready = true;
            tell(event::Ready());
        });
    if (behaviour.failsCheckIn)
        later(run, behaviour.startsIn + *behaviour.failsCheckIn, [tell](Run &one) {
            one.endingByItself |= !one.askedToStop;
            tell(event::CheckFailed{"refused"});
        });
    if (!behaviour.endsIn)
        return;
    const config::Duration mainEndsIn = behaviour.startsIn + *behaviour.endsIn;
    if (behaviour.leavesProcesses)
        later(run, mainEndsIn, [tell](Run &one) {
            one.endingByItself = true;
            tell(event::MainEnded());
        });
    later(run, mainEndsIn + config::Duration(behaviour.leavesProcesses ? 80 : 0), [this](const Run &one) {
        end(one, {Ending::Kind::Code, one.behaviour.exitStatus});
    });
}

/// Nothing happens if the run has ended by then.
void FakeWorld::later(const Run &run, config::Duration delay, const std::function<void(Run &)> &happen) {
    m_future.emplace(m_now + delay, [this, name = run.config.name, serial = run.serial, happen] {
        if (const auto found = m_runs.find(name); found != m_runs.end() && found->serial == serial)
            happen(*found);
    });
}

void FakeWorld::end(const Run &run, Ending ending) {
    const Run ended = m_runs.take(QString(run.config.name));
    m_story.append("end " + ended.config.name);
    m_life.hear(ended.config.name, event::Ended{std::move(ending), ended.askedToStop || ended.killed, ended.killed},
                m_now);
}

config::Service serviceNamed(const QString &name, const QStringList &dependsOn, int version) {
    config::Service service{
        .name = name, .declared = name.section('.', 0, 0), .command = {.shell = QString::number(version)}};
    for (const QString &dependency : dependsOn)
        service.dependsOn.append({dependency});
    return service;
}

} // namespace lastcall::services
