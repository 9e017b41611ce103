#include "core/services/service.h"

#include "core/config/values.h"
#include "core/logs/log_format.h"
#include "core/services/health_check.h"
#include "core/services/readiness_check.h"
#include "core/services/timing.h"

namespace lastcall::services {

Service::Service(config::Service config, Launcher &launcher) : m_launcher(launcher) {
    reconfigure(std::move(config));
    m_timer.setSingleShot(true);
    m_timer.setTimerType(Qt::PreciseTimer);
    connect(&m_timer, &QTimer::timeout, this, [this] {
        if (isActive()) {
            emit noted("did not stop within " + config::formatDuration(m_config.stop.timeout) + ", and is killed",
                       true);
            killRuns();
        } else {
            countRestart();
            setState(State::Waiting);
        }
    });
}

Service::~Service() = default;

void Service::reconfigure(config::Service config) {
    const bool healthDiffers = config.health != m_config.health;
    m_config = std::move(config);
    m_status.name = m_config.name;
    m_status.task = m_config.task;
    m_status.url = m_config.url;
    if (healthDiffers && state() == State::Running)
        watchHealth();
}

void Service::launch() {
    m_attempt = {.began = hooks::Clock::now()};
    m_status.status.clear();
    watch(m_launcher.service(m_config));
    if (!m_config.task) {
        auto *check = new ReadinessCheck(m_launcher, m_config, *m_run);
        connect(check, &ReadinessCheck::ready, this, &Service::onReady);
        connect(check, &ReadinessCheck::timedOut, this, &Service::fail);
        setCheck(check);
    }
    const QString awaiting = m_config.task ? QString() : awaited(m_config.ready.probe);
    setState(State::Starting, awaiting.isEmpty() ? QString() : "waiting for " + awaiting);
}

void Service::wait(const QStringList &dependencies) {
    if (state() != State::Waiting || m_status.waitingFor != dependencies)
        setState(State::Waiting, "waiting for " + dependencies.join(", "), dependencies);
}

void Service::block(const QString &dependency, const QString &why) {
    const QString detail = "not started, because its dependency " + dependency + ' ' + why;
    if (state() == State::Blocked && m_status.detail == detail)
        return;
    emit noted("was " + detail, true);
    setState(State::Blocked, detail, {dependency});
    if (m_config.endsStack != config::When::Never)
        emit cameToEnd(true, 1);
}

void Service::reset() {
    m_timer.stop();
    m_backoff = {};
    m_launched = m_succeeded = m_status.gaveUp = false;
    m_status.crashes = 0;
    setState(State::Stopped);
}

void Service::stop(Timeout timeout) {
    m_attempt.stopWanted = true;
    if (timeout == Timeout::Callers)
        m_timer.stop();
    else if (!m_attempt.stopBegun)
        m_timer.start(timerSpan(m_config.stop.timeout));
    beginStop();
}

void Service::kill() {
    m_attempt.stopWanted = m_attempt.stopBegun = m_attempt.asked = true;
    setCheck(nullptr);
    killRuns();
    setState(State::Stopping, "being killed");
}

void Service::abandon() {
    for (runs::Run *run : {std::exchange(m_run, nullptr), std::exchange(m_stopCommand, nullptr)})
        if (run)
            run->abandon();
}

void Service::freeze() {
    m_frozen = true;
    setCheck(nullptr);
    if (state() == State::Waiting || state() == State::BackingOff) {
        m_timer.stop();
        setState(State::Stopped);
    }
}

void Service::resume() {
    runs::Run *run = m_launcher.resumeService(m_config);
    if (!run)
        return;
    const keeper::Slot &slot = run->slot();
    m_attempt = {.started = true, .ready = true, .stopWanted = slot.exit.stopRequested};
    m_status.pid = slot.main.pid;
    m_status.keeperPid = slot.keeper.pid;
    watch(run);
    setState(slot.exit.stopRequested ? State::Stopping : State::Running);
    if (runs::Run *stopCommand = m_launcher.resumeStopCommand(m_config, slot)) {
        m_attempt.stopBegun = m_attempt.asked = true;
        run->stop({stopSignalOf(m_config.stop), true});
        watchStopCommand(stopCommand);
    }
}

void Service::setState(State state, const QString &detail, const QStringList &waitingFor) {
    m_status.state = state;
    m_status.detail = detail;
    m_status.waitingFor = waitingFor;
    emit changed();
}

void Service::watch(runs::Run *run) {
    m_run = run;
    connect(run, &runs::Run::started, this, &Service::onStarted);
    connect(run, &runs::Run::said, this, &Service::say);
    connect(run, &runs::Run::notified, this, [this](const keeper::Notified &news) {
        if (news.stopping && state() == State::Running)
            setState(State::Running, "says that it is stopping");
        if (news.extendMs > 0)
            extend(std::chrono::milliseconds(news.extendMs));
    });
    connect(run, &runs::Run::mainEnded, this, [this](bool daemonRuns) {
        m_status.pid = 0;
        if (daemonRuns) {
            emit changed();
            return;
        }
        setCheck(nullptr);
        m_attempt.asked = true;
        setState(State::Stopping, "stopping what its main process left behind");
    });
    connect(run, &runs::Run::ended, this, [this](const keeper::Exit &exit) {
        m_run = nullptr;
        m_attempt.exit = exit;
        if (exit.stopRequested && m_config.stop.command.isEmpty())
            say(runs::statusText(exit.text));
        onRunsEnded();
    });
}

void Service::watchStopCommand(runs::Run *run) {
    m_stopCommand = run;
    connect(run, &runs::Run::said, this, &Service::say);
    connect(run, &runs::Run::ended, this, [this](const keeper::Exit &exit) {
        m_stopCommand = nullptr;
        if (exit.kind != keeper::Exit::Kind::NotLaunched && m_status.status.isEmpty())
            say(runs::statusText(exit.text));
        if (exit.kind != keeper::Exit::Kind::Unknown && runs::exitStatus(exit) != 0 && !exit.killed) {
            m_attempt.stopProblem = "its stop command " + runs::describe(exit);
            emit noted("gets its stop signal, because " + m_attempt.stopProblem, true);
            if (m_run)
                m_run->stop({stopSignalOf(m_config.stop)});
        }
        m_attempt.exit.killed |= !m_run && exit.killed;
        onRunsEnded();
    });
}

void Service::onStarted() {
    m_status.pid = m_run->slot().main.pid;
    m_status.keeperPid = m_run->slot().keeper.pid;
    if (!std::exchange(m_attempt.started, true)) {
        m_launched = true;
        m_status.startedAt = logs::millisecondsNow();
        emit noted("started (pid " + QString::number(m_status.pid) + ')', false);
        if (m_attempt.stopBegun)
            askToStop();
    }
    if (m_config.task && state() == State::Starting)
        setState(State::Running);
    else
        emit changed();
}

void Service::onReady() {
    m_attempt.ready = true;
    if (m_config.ready.probe.kind != config::Probe::Kind::None)
        emit noted("is ready", false);
    watchHealth();
    setState(State::Running);
}

void Service::watchHealth() {
    setCheck(nullptr);
    if (m_config.health.probe.kind == config::Probe::Kind::None || m_config.task || m_frozen)
        return;
    auto *check = new HealthCheck(m_launcher, m_config);
    connect(check, &HealthCheck::failed, this, &Service::fail);
    setCheck(check);
}

void Service::setCheck(QObject *check) {
    // The old one may be the very sender of the signal that led here.
    if (QObject *old = std::exchange(m_check, check)) {
        old->disconnect(this);
        old->deleteLater();
    }
    if (check)
        check->setParent(this);
}

void Service::fail(const QString &why) {
    m_attempt.fault = why;
    m_timer.start(timerSpan(m_config.stop.timeout));
    beginStop();
}

void Service::beginStop() {
    if (std::exchange(m_attempt.stopBegun, true))
        return;
    setCheck(nullptr);
    m_status.status.clear();
    askToStop();
    setState(State::Stopping, m_attempt.fault);
}

void Service::askToStop() {
    const bool byCommand = !m_config.stop.command.isEmpty() && !m_run->slot().signalled;
    // A stop command is told the pid, so it has to wait for one.
    if ((byCommand && !m_attempt.started) || std::exchange(m_attempt.asked, true))
        return;
    m_run->stop({stopSignalOf(m_config.stop), byCommand});
    if (byCommand)
        watchStopCommand(m_launcher.stopCommand(m_config, m_run->slot()));
}

void Service::killRuns() {
    for (runs::Run *run : {m_run, m_stopCommand})
        if (run)
            run->kill();
}

void Service::extend(std::chrono::milliseconds more) {
    if (m_attempt.stopBegun && m_timer.isActive() && timerSpan(more) > m_timer.remainingTimeAsDuration())
        m_timer.start(timerSpan(more));
    emit askedForTime(more);
}

void Service::say(const QString &text) {
    if (text.isEmpty() || text == m_status.status)
        return;
    m_status.status = text;
    emit said(text);
    emit changed();
}

void Service::onRunsEnded() {
    if (isActive())
        return;
    m_timer.stop();
    setCheck(nullptr);
    m_status.pid = m_status.keeperPid = m_status.startedAt = 0;
    m_status.lastExit = runs::describe(m_attempt.exit);
    const StopResult result = judgeStop();
    if (m_attempt.stopWanted || m_frozen) {
        m_launched = false;
        if (!m_frozen || !m_attempt.stopWanted)
            emit noted(!m_attempt.stopWanted ? m_status.lastExit : result.killed ? "was killed" : "stopped", false);
        setState(State::Stopped);
    } else {
        afterOwnEnd();
    }
    emit stopped(result);
}

StopResult Service::judgeStop() const {
    const keeper::Exit &exit = m_attempt.exit;
    if (exit.killed || !m_attempt.stopProblem.isEmpty())
        return {.clean = false, .killed = exit.killed, .detail = m_attempt.stopProblem};
    // To die of the signal, or to exit as a shell would report that, is an ordinary way to stop.
    const int signal = runs::exitStatus(exit) - 128;
    const bool ordinary = signal == m_config.stop.signal || signal == os::signalTerm || signal == os::signalInt ||
                          signal == os::signalHup;
    if (!exit.stopRequested)
        return {.asked = false};
    if (exit.kind == keeper::Exit::Kind::Unknown || exitedWell() || ordinary)
        return {};
    return {.clean = false, .detail = runs::describe(exit)};
}

bool Service::exitedWell() const {
    const int status = runs::exitStatus(m_attempt.exit);
    return status == 0 || (m_attempt.exit.kind == keeper::Exit::Kind::Code && m_config.successCodes.contains(status));
}

void Service::afterOwnEnd() {
    const bool checked = !m_config.task && m_config.ready.probe.kind != config::Probe::Kind::None;
    const bool early = checked && !m_attempt.ready && m_attempt.exit.kind != keeper::Exit::Kind::NotLaunched;
    const bool unhealthy = m_attempt.ready && !m_attempt.fault.isEmpty();
    const bool failed = !exitedWell() || early || !m_attempt.fault.isEmpty();
    QString account =
        m_attempt.fault.isEmpty() ? m_status.lastExit + (early ? " before it was ready" : "") : m_attempt.fault;
    if (failed && runs::exitStatus(m_attempt.exit) == 127 && m_attempt.exit.kind == keeper::Exit::Kind::Code)
        account += " (" + runs::statusText(m_attempt.exit.text) + "; PATH is " + m_launcher.searchPath(m_config) + ')';

    // Time spent never getting ready does not count as a good run.
    const auto length = early ? config::Duration()
                              : std::chrono::duration_cast<config::Duration>(hooks::Clock::now() - m_attempt.began);
    m_status.crashes = !failed ? 0 : length >= Backoff::longRun ? 1 : m_status.crashes + 1;
    m_succeeded |= !failed;

    if (unhealthy || applies(m_config.restart.when, failed)) {
        if (const auto delay = m_backoff.afterRun(m_config.restart, length)) {
            account += "; restarting in " + config::formatDuration(*delay);
            emit noted(account, failed);
            m_timer.start(timerSpan(*delay));
            setState(State::BackingOff, account);
            return;
        }
        m_status.gaveUp = true;
        account += "; gave up after " + QString::number(m_config.restart.limit) + " restarts in a row";
    }
    const bool bad = failed || m_status.gaveUp;
    emit noted(account, bad);
    setState(bad ? State::Failed : State::Finished, account);
    emit cameToEnd(bad, bad ? std::max(1, runs::exitStatus(m_attempt.exit)) : 0);
}

} // namespace lastcall::services
