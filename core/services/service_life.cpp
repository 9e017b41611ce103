#include "core/services/service_life.h"

#include "core/config/values.h"
#include "core/control/status_text.h"

#include <QUrl>

#include <array>

namespace lastcall::services {
namespace {

using control::Reason;
using control::ServiceState;

/// What a service does about an event. `no` is nothing: the event cannot come in that state, or comes too late.
enum class Step { no, hold, launch, rest, forget, stop, join, kill, pids, ready, fail, main, end, late, again };
constexpr std::size_t lifeStateCount = 8;

/// Every event against every state. docs/architecture.md has the same table in words.
constexpr auto transitions = [] {
    using enum Step;
    // clang-format off
    return std::array<std::array<Step, lifeStateCount>, std::variant_size_v<Event>>{{
        //                 Stopped  Held     Starting Running  Ending   Stopping BackingOff Over
        /* Hold        */ {hold,    hold,    no,      no,      no,      no,      no,        no    },
        /* Launch      */ {launch,  launch,  no,      no,      no,      no,      no,        no    },
        /* Rest        */ {rest,    rest,    no,      no,      no,      no,      no,        no    },
        /* Stop        */ {no,      forget,  stop,    stop,    join,    join,    forget,    forget},
        /* Kill        */ {no,      forget,  kill,    kill,    kill,    kill,    forget,    forget},
        /* Started     */ {no,      no,      pids,    pids,    pids,    pids,    no,        no    },
        /* Ready       */ {no,      no,      ready,   no,      no,      no,      no,        no    },
        /* CheckFailed */ {no,      no,      fail,    fail,    no,      no,      no,        no    },
        /* MainEnded   */ {no,      no,      main,    main,    main,    main,    no,        no    },
        /* Ended       */ {no,      no,      end,     end,     end,     end,     no,        no    },
        /* TimeUp      */ {no,      no,      no,      no,      late,    late,    again,     no    },
    }};
    // clang-format on
}();

Reason aboutProbe(Reason::Kind kind, const config::Probe &probe) {
    Reason reason{.kind = kind, .probe = probe.kind};
    if (probe.kind == config::Probe::Kind::Tcp)
        reason.target =
            (probe.host == config::Probe().host ? QString() : probe.host + ':') + QString::number(probe.port);
    else if (probe.kind == config::Probe::Kind::Http)
        reason.target = QUrl(probe.url).toDisplayString();
    else
        reason.target = probe.pattern;
    return reason;
}

bool hasReadyProbe(const config::Service &service) {
    return !service.task && service.ready.probe.kind != config::Probe::Kind::None;
}

bool exitedWell(const config::Service &service, const control::Ending &ending) {
    return ending.kind == control::Ending::Kind::Code &&
           (ending.value == 0 || service.successCodes.contains(ending.value));
}

/// A report holds no environment, so the PATH is left out.
QString textForReport(control::Ending ending) {
    ending.searchPath.clear();
    return control::endingText(ending);
}

StopResult judgeStop(const config::Service &service, const event::Ended &end) {
    using Kind = StopResult::Kind;
    const bool commandFailed = end.failedStopCommand.kind != control::Ending::Kind::None;
    if (end.killed || commandFailed)
        return {end.killed ? Kind::Killed : Kind::Unclean,
                commandFailed ? "its stop command " + textForReport(end.failedStopCommand) : QString()};
    if (!end.stopRequested)
        return {Kind::EndedByItself};
    // To die of the signal, or to exit as a shell would report that, is an ordinary way to stop.
    const int signal = end.ending.exitStatus() - 128;
    const bool ordinary =
        signal == service.stop.signal || signal == os::signalTerm || signal == os::signalInt || signal == os::signalHup;
    if (ordinary || end.ending.kind == control::Ending::Kind::Unknown || exitedWell(service, end.ending))
        return {};
    return {Kind::Unclean, textForReport(end.ending)};
}

/// The state as clients know it.
ServiceState publicState(ServiceLife::State state, const control::ServiceStatus &status) {
    using State = ServiceLife::State;
    switch (state) {
    case State::Held:
        return status.reason.kind == Reason::Kind::Dependencies ? ServiceState::Waiting : ServiceState::Blocked;
    case State::Starting:
        return ServiceState::Starting;
    case State::Running:
        return ServiceState::Running;
    case State::Ending:
    case State::Stopping:
        return ServiceState::Stopping;
    case State::BackingOff:
        return ServiceState::BackingOff;
    case State::Over:
        if (status.crashes > 0 || status.gaveUp)
            return ServiceState::Failed;
        return status.schedule.isEmpty() ? ServiceState::Finished : ServiceState::Scheduled;
    case State::Stopped:
        break;
    }
    return ServiceState::Stopped;
}

} // namespace

ServiceLife::ServiceLife(SharedService config, Actions &actions) : m_actions(&actions) {
    reconfigure(std::move(config));
}

void ServiceLife::handle(const Event &event, hooks::TimePoint now) {
    switch (transitions.at(event.index()).at(static_cast<std::size_t>(m_state))) {
    case Step::no:
        return;
    case Step::hold:
        return hold(std::get<event::Hold>(event));
    case Step::launch:
        return launch(now);
    case Step::rest:
        m_restartExpected = false;
        return enter(State::Over);
    case Step::forget:
        return forget();
    case Step::stop:
        return askToStop(State::Stopping, now);
    case Step::join:
        return joinStop(now);
    case Step::kill:
        return kill();
    case Step::pids:
        return notePids(std::get<event::Started>(event));
    case Step::ready:
        return becomeReady();
    case Step::fail:
        return failCheck(std::get<event::CheckFailed>(event), now);
    case Step::main:
        return loseMain(std::get<event::MainEnded>(event));
    case Step::end:
        return endRun(std::get<event::Ended>(event), now);
    case Step::late:
        return killLate();
    case Step::again:
        m_timer.reset();
        m_restartExpected = true;
        m_status.changedFile.clear();
        return enter(State::Held, {Reason::Kind::Dependencies});
    }
}

void ServiceLife::noteStatus(const QString &text) {
    if (std::exchange(m_status.status, text) != text)
        act(Action::Kind::Changed);
}

void ServiceLife::notePrompt(const std::optional<QString> &prompt) {
    if (hasRun() && std::exchange(m_status.prompt, prompt) != prompt)
        act(Action::Kind::Changed);
}

void ServiceLife::notePorts(const QList<control::OpenPort> &ports) {
    if (hasRun() && std::exchange(m_status.ports, ports) != ports)
        act(Action::Kind::Changed);
}

void ServiceLife::noteSaysStopping() {
    if (m_state == State::Running)
        enter(State::Running, {Reason::Kind::SaysStopping});
}

void ServiceLife::extendStop(config::Duration more, hooks::TimePoint now) {
    if (hasRun() && m_timer)
        m_timer = std::max(*m_timer, now + hooks::bounded(more));
}

void ServiceLife::noteNextRun(qint64 time) {
    if (std::exchange(m_status.nextRunAt, time) != time)
        act(Action::Kind::Changed);
}

void ServiceLife::noteWatch(bool watching, const watch::Trouble &trouble) {
    if (m_status.watching == watching && m_status.watchTrouble == trouble)
        return;
    const bool news = trouble && trouble.kind != m_status.watchTrouble.kind;
    m_status.watching = watching;
    m_status.watchTrouble = trouble;
    act(Action::Kind::Changed);
    if (news)
        m_actions->push_back({.kind = Action::Kind::Note,
                              .service = m_config->name,
                              .text = control::watchTroubleText(m_status),
                              .problem = true});
}

void ServiceLife::noteChangedFile(const QString &file) {
    if (std::exchange(m_status.changedFile, file) != file)
        act(Action::Kind::Changed);
}

void ServiceLife::reconfigure(SharedService config) {
    m_config = std::move(config);
    m_status.name = m_config->name;
    m_status.task = m_config->task;
    m_status.url = m_config->url;
    m_status.command = config::displayText(m_config->command);
    m_status.schedule = m_config->schedule;
}

void ServiceLife::beginShutdown() {
    m_shuttingDown = true;
    if (m_status.state == ServiceState::Waiting || m_status.state == ServiceState::Scheduled ||
        m_state == State::BackingOff) {
        m_timer.reset();
        enter(State::Stopped);
    }
}

void ServiceLife::resume(const event::Started &run) {
    m_status.pid = run.pid;
    m_status.keeperPid = run.keeperPid;
    m_status.terminal = run.terminal;
    m_history = History::Launched;
    m_wasReady = true;
    enter(State::Running);
}

bool ServiceLife::hasRun() const {
    return m_state >= State::Starting && m_state <= State::Stopping;
}

void ServiceLife::hold(const event::Hold &hold) {
    if (m_state == State::Held && m_status.reason.kind == hold.why && m_status.waitingFor == hold.services)
        return;
    enter(State::Held, {hold.why}, hold.services);
    if (m_status.state != ServiceState::Blocked)
        return;
    note("was " + m_status.detail, true);
    if (m_config->endsStack != config::When::Never)
        m_actions->push_back({.kind = Action::Kind::EndsStack, .service = m_config->name, .exitStatus = 1});
}

void ServiceLife::launch(hooks::TimePoint now) {
    m_launchedAt = now;
    m_wasReady = false;
    m_failure = {};
    m_status.status.clear();
    m_status.restarts += std::exchange(m_restartExpected, false) ? 1 : 0;
    act(Action::Kind::Launch);
    enter(State::Starting,
          hasReadyProbe(*m_config) ? aboutProbe(Reason::Kind::Probe, m_config->ready.probe) : Reason());
}

void ServiceLife::forget() {
    m_timer.reset();
    m_backoff = {};
    m_history = History::Nothing;
    m_status.gaveUp = false;
    m_status.crashes = 0;
    enter(State::Stopped);
}

void ServiceLife::askToStop(State next, hooks::TimePoint now) {
    if (!m_shuttingDown)
        m_timer = now + hooks::bounded(m_config->stop.timeout);
    m_status.status.clear();
    act(Action::Kind::AskToStop);
    enter(next, m_failure);
}

/// The run is on its way out already, so it is not asked again. Its end now counts as one that was wanted.
void ServiceLife::joinStop(hooks::TimePoint now) {
    if (m_shuttingDown)
        m_timer.reset();
    else if (m_state == State::Ending && !m_timer)
        m_timer = now + hooks::bounded(m_config->stop.timeout);
    m_state = State::Stopping;
}

void ServiceLife::kill() {
    m_timer.reset();
    act(Action::Kind::Kill);
    enter(State::Stopping, {Reason::Kind::Killing});
}

void ServiceLife::killLate() {
    m_timer.reset();
    const QString late = "did not stop within " + config::formatDuration(m_config->stop.timeout);
    const QString advice = "; raise stop.timeout to give it more";
    m_stopRemark = late + ", and was killed" + advice;
    note(late + ", and is killed" + advice, true);
    act(Action::Kind::Kill);
}

void ServiceLife::notePids(const event::Started &run) {
    const bool first = m_status.keeperPid == 0;
    m_status.pid = run.pid;
    m_status.keeperPid = run.keeperPid;
    m_status.terminal = run.terminal;
    m_status.prompt.reset();
    if (first) {
        m_history = std::max(m_history, History::Launched);
        m_status.startedAt = run.clockTime;
        note("started (pid " + QString::number(run.pid) + ')', false);
    }
    if (m_config->task && m_state == State::Starting)
        becomeReady();
    else
        act(Action::Kind::Changed);
}

void ServiceLife::becomeReady() {
    m_wasReady = true;
    if (hasReadyProbe(*m_config))
        note("is ready", false);
    enter(State::Running);
}

void ServiceLife::failCheck(const event::CheckFailed &check, hooks::TimePoint now) {
    if (check.conflict) {
        m_failure = {.kind = Reason::Kind::PortTaken, .conflict = *check.conflict};
    } else if (m_wasReady) {
        m_failure = aboutProbe(Reason::Kind::Unhealthy, m_config->health.probe);
    } else {
        m_failure = aboutProbe(Reason::Kind::NotReady, m_config->ready.probe);
        m_failure.timeout = m_config->ready.timeout;
    }
    m_failure.problem = m_status.prompt && !check.conflict ? "it was waiting for input" : check.problem;
    askToStop(State::Ending, now);
}

void ServiceLife::loseMain(const event::MainEnded &main) {
    m_status.pid = 0;
    if (main.daemonRuns)
        act(Action::Kind::Changed);
    else
        enter(m_state == State::Stopping ? State::Stopping : State::Ending, {Reason::Kind::Leftovers});
}

void ServiceLife::endRun(const event::Ended &end, hooks::TimePoint now) {
    m_timer.reset();
    m_status.pid = m_status.keeperPid = m_status.startedAt = 0;
    m_status.terminal = false;
    m_status.prompt.reset();
    m_status.ports.clear();
    if (!end.killProblem.isEmpty())
        m_stopRemark = "was killed, but something of it may still be running: " + end.killProblem;
    m_status.ending = end.ending;
    m_status.lastExit = control::endingText(end.ending);
    if (m_state == State::Stopping) {
        // In a shutdown, the step's own line says this.
        if (!m_shuttingDown)
            note(end.killed ? "was killed" : "stopped", false);
        forget();
    } else if (m_shuttingDown) {
        note(m_status.lastExit, false);
        forget();
    } else {
        judgeOwnEnd(end, now);
    }
    m_actions->push_back(
        {.kind = Action::Kind::RunEnded, .service = m_config->name, .stop = judgeStop(*m_config, end)});
}

void ServiceLife::judgeOwnEnd(const event::Ended &end, hooks::TimePoint now) {
    const control::Ending &ending = m_status.ending;
    const bool early = hasReadyProbe(*m_config) && !m_wasReady && ending.kind != control::Ending::Kind::NotLaunched;
    const bool checkFailed = m_failure.kind != Reason::Kind::None;
    const config::Restart &restart = m_config->restart;
    const bool failedStart = restart.hasMinUptime && (early || now - m_launchedAt < restart.minUptime ||
                                                      ending.kind == control::Ending::Kind::NotLaunched);
    const bool endedWell = exitedWell(*m_config, ending);
    const bool failed = !endedWell || early || checkFailed || failedStart;
    const bool tooSoon = early || (failedStart && endedWell);
    Reason reason = checkFailed ? m_failure : Reason{tooSoon ? Reason::Kind::EndedEarly : Reason::Kind::Ended};
    if (failed && end.conflict && reason.kind != Reason::Kind::Unhealthy)
        reason = {.kind = Reason::Kind::PortTaken, .conflict = *end.conflict};

    // Time spent never getting ready does not count as a good run.
    const auto length = early ? config::Duration() : std::chrono::floor<config::Duration>(now - m_launchedAt);
    m_status.crashes = !failed ? 0 : length >= Backoff::longRun ? 1 : m_status.crashes + 1;
    if (!failed)
        m_history = History::Succeeded;

    if (m_failure.kind == Reason::Kind::Unhealthy || failedStart || applies(restart.when, failed)) {
        if (const auto delay = m_backoff.afterRun(restart, length, failedStart)) {
            reason.restartIn = *delay;
            m_timer = now + hooks::bounded(*delay);
            enter(State::BackingOff, reason);
            note(m_status.detail, failed);
            return;
        }
        // One that has used up its `total` with a good run has done what was asked of it.
        const int tried = m_backoff.triedInVain(restart);
        m_status.gaveUp = tried > 0 && (failed || tried != restart.total);
        reason.restartLimit = m_status.gaveUp ? tried : 0;
    }
    enter(State::Over, reason);
    const bool bad = m_status.state == ServiceState::Failed;
    note(m_status.detail, bad);
    if (applies(m_config->endsStack, bad))
        m_actions->push_back({.kind = Action::Kind::EndsStack,
                              .service = m_config->name,
                              .exitStatus = bad ? std::max(1, ending.exitStatus()) : 0});
}

void ServiceLife::enter(State state, Reason reason, const QStringList &waitingFor) {
    m_state = state;
    m_status.reason = std::move(reason);
    m_status.waitingFor = waitingFor;
    m_status.state = publicState(state, m_status);
    m_status.detail = control::reasonText(m_status);
    act(Action::Kind::Changed);
}

void ServiceLife::act(Action::Kind kind) {
    m_actions->push_back({.kind = kind, .service = m_config->name});
}

void ServiceLife::note(const QString &text, bool problem) {
    m_actions->push_back({.kind = Action::Kind::Note,
                          .service = m_config->name,
                          .text = m_config->name + ' ' + text,
                          .problem = problem});
}

} // namespace lastcall::services
