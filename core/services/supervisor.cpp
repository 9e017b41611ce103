#include "core/services/supervisor.h"

#include "core/services/timing.h"

namespace lastcall::services {
namespace {

/// How long news of a launch may wait for that of the others.
constexpr std::chrono::milliseconds gatherTime{5};

} // namespace

Supervisor::Supervisor(const QList<config::Service> &services, Launcher &launcher,
                       ports::Guard::Surroundings surroundings)
    : m_launcher(launcher), m_life(services), m_guard(std::move(surroundings)) {
    m_timer.setSingleShot(true);
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, &Supervisor::advance);
    connect(&m_watches, &ServiceWatches::changed, this, [this](const QString &service, const QString &file) {
        m_life.noteChange(service, file, hooks::Clock::now());
        scheduleAdvance();
    });
    connect(&m_watches, &ServiceWatches::troubled, this, [this](const QString &service, const watch::Trouble &trouble) {
        m_life.noteWatchTrouble(service, trouble);
        scheduleAdvance();
    });
}

void Supervisor::request(const std::function<void(StackLife &, RequestId)> &ask, control::ReplyHandler done) {
    m_replyHandlers.emplace(++m_lastRequest, std::move(done));
    ask(m_life, m_lastRequest);
    carryOutActions();
    scheduleAdvance();
}

void Supervisor::findPorts() {
    QList<ports::Discovery::Subject> subjects;
    for (int index = 0; index < m_life.graph().services().size(); ++index) {
        const ServiceLife &life = m_life.service(index);
        if (const control::ServiceStatus &status = life.status(); status.keeperPid != 0)
            subjects.append({&life.config(), {status.keeperPid, status.pid}});
    }
    const QList<QList<control::OpenPort>> found = m_discovery.scan(subjects);
    for (qsizetype index = 0; index < found.size(); ++index)
        m_life.life(subjects[index].service->name).notePorts(found[index]);
    carryOutActions();
}

void Supervisor::beginShutdown() {
    for (ServiceRun *run : std::as_const(m_runs))
        run->stopChecking();
    m_life.beginShutdown();
    carryOutActions();
}

void Supervisor::resume(const QString &service) {
    if (const auto started = makeRun(service)->resume())
        m_life.life(service).resume(*started);
    else
        delete m_runs.take(service);
    carryOutActions();
}

SharedService Supervisor::settingsOf(const QString &service) const {
    return m_life.graph().share(*m_life.graph().find(service));
}

ServiceRun *Supervisor::makeRun(const QString &name) {
    auto *run = new ServiceRun(settingsOf(name), m_launcher, *this);
    run->setParent(this);
    m_runs.insert(name, run);
    return run;
}

void Supervisor::onSaid(const QString &service, const QString &text) {
    m_life.life(service).noteStatus(text);
    carryOutActions();
}

void Supervisor::onPrompt(const QString &service, const std::optional<QString> &prompt) {
    m_life.life(service).notePrompt(prompt);
    carryOutActions();
}

void Supervisor::onSaysStopping(const QString &service) {
    m_life.life(service).noteSaysStopping();
    carryOutActions();
}

/// The timer may then ring too early, and is set again when it does.
void Supervisor::onAskedForTime(const QString &service, config::Duration more) {
    m_life.life(service).extendStop(more, hooks::Clock::now());
}

void Supervisor::launch(const config::Service &service) {
    // Its folder may have moved, or the system's limit have been raised.
    if (m_life.life(service.name).status().watching)
        m_watches.keep(service, m_launcher.folderOf(service));
    ServiceRun *run = makeRun(service.name);
    if (const auto conflict = m_guard.admit(service)) {
        const control::Ending ending{.kind = control::Ending::Kind::NotLaunched,
                                     .value = 1, // Not 127, which would say that there is no such program.
                                     .text = "port " + QString::number(conflict->port) + " is taken"};
        return hear(service.name, event::Ended{.ending = ending, .conflict = conflict});
    }
    m_discovery.begin(service.name, m_outputs[service.name] = {m_launcher.paths(), service.name});
    m_launching.insert(service.name);
    run->launch();
}

Event Supervisor::judged(const QString &service, Event event) {
    if (m_life.isShuttingDown())
        return event;
    const ServiceLife &life = m_life.life(service);
    if (auto *end = std::get_if<event::Ended>(&event)) {
        m_guard.release(service);
        const bool mayHaveFailed = end->ending.exitStatus() != 0 || life.state() == ServiceLife::State::Starting;
        if (mayHaveFailed && life.state() != ServiceLife::State::Stopping)
            end->conflict = m_guard.explain(life.config(), m_outputs.value(service));
    } else if (std::holds_alternative<event::Ready>(event) && life.state() == ServiceLife::State::Starting) {
        if (const auto conflict = m_guard.confirm(life.config(), {life.status().keeperPid, life.status().pid})) {
            // A stop command that goes by the port, as `redis-cli shutdown` does, would stop the other service.
            const auto bySignal = std::make_shared<config::Service>(life.config());
            bySignal->stop.command = {};
            runOf(service)->reconfigure(bySignal);
            return event::CheckFailed{.conflict = conflict};
        }
    }
    return event;
}

void Supervisor::hear(const QString &service, const Event &event) {
    const bool started = std::holds_alternative<event::Started>(event);
    if (started)
        m_launching.remove(service);
    m_life.hear(service, event, hooks::Clock::now());
    carryOutActions();
    if (started || std::holds_alternative<event::Ready>(event))
        gatherLaunches();
    else
        scheduleAdvance();
}

/// Services that were launched together report one by one. An advance for each would take quadratic time.
void Supervisor::gatherLaunches() {
    if (m_launching.isEmpty() || m_life.isShuttingDown())
        scheduleAdvance();
    else if (!m_timer.isActive() || m_timer.remainingTimeAsDuration() > gatherTime)
        m_timer.start(gatherTime);
}

/// An advance passes over every service, so events that come together share one. A shutdown needs none: it sets no
/// timer.
void Supervisor::scheduleAdvance() {
    if (!m_life.isShuttingDown() && !std::exchange(m_advanceScheduled, true))
        QMetaObject::invokeMethod(this, &Supervisor::advance, Qt::QueuedConnection);
}

void Supervisor::advance() {
    m_advanceScheduled = false;
    m_life.advance(hooks::Clock::now(), schedule::wallNow());
    carryOutActions();
    m_alarm.set(m_life.nextRun());
    if (const auto wakeUp = m_life.wakeUp())
        m_timer.start(timerSpan(std::chrono::ceil<config::Duration>(*wakeUp - hooks::Clock::now())));
    else
        m_timer.stop();
    // These begin the shutdown, so they come last: the requests that the same end has settled get their own replies.
    const std::optional<Action> end = std::exchange(m_end, std::nullopt);
    if (!end || m_life.isShuttingDown())
        return;
    if (end->kind == Action::Kind::EndsStack)
        emit stackEnded(end->service, end->exitStatus);
    else
        emit allEnded(end->exitStatus);
}

/// An action can lead to a call of this class. The actions of that call wait their turn.
void Supervisor::carryOutActions() {
    if (std::exchange(m_carryingOut, true))
        return;
    for (Actions actions; !(actions = m_life.takeActions()).empty();)
        for (const Action &action : actions)
            carryOut(action);
    m_carryingOut = false;
}

void Supervisor::carryOut(const Action &action) {
    const ServiceGraph &graph = m_life.graph();
    switch (action.kind) {
    case Action::Kind::Launch:
        return launch(*graph.find(action.service));
    case Action::Kind::AskToStop:
        return runOf(action.service)->askToStop();
    case Action::Kind::Kill:
        return runOf(action.service)->kill();
    case Action::Kind::Watch:
        if (const config::Service *service = graph.find(action.service))
            m_watches.keep(*service, m_launcher.folderOf(*service));
        return;
    case Action::Kind::Unwatch:
        return m_watches.end(action.service);
    case Action::Kind::Changed:
        if (const int index = graph.indexOf(action.service); index >= 0)
            emit serviceChanged(index);
        return;
    case Action::Kind::Note:
        emit noted(action.text, action.problem);
        return;
    case Action::Kind::RunEnded: {
        ServiceRun *run = m_runs.take(action.service);
        run->deleteLater();
        m_guard.release(action.service);
        m_discovery.end(action.service);
        m_outputs.remove(action.service);
        m_launching.remove(action.service);
        emit run->judged(action.stop);
        return;
    }
    case Action::Kind::EndsStack:
    case Action::Kind::AllEnded:
        if (!m_end)
            m_end = action;
        return;
    case Action::Kind::Adopt:
        for (auto run = m_runs.cbegin(); run != m_runs.cend(); ++run)
            run.value()->reconfigure(settingsOf(run.key()));
        emit adopted();
        return;
    case Action::Kind::Answer:
        if (const control::ReplyHandler done = m_replyHandlers.take(action.request))
            done(action.reply);
        return;
    }
}

} // namespace lastcall::services
