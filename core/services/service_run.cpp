#include "core/services/service_run.h"

#include "core/logs/log_format.h"
#include "core/services/health_check.h"
#include "core/services/readiness_check.h"

namespace lastcall::services {

ServiceRun::ServiceRun(config::Service config, Launcher &launcher)
    : m_config(std::move(config)), m_launcher(launcher) {}

void ServiceRun::launch() {
    watch(m_launcher.service(m_config));
    if (m_config.task)
        return stopChecking();
    auto *check = new ReadinessCheck(m_launcher, m_config, *m_run);
    connect(check, &ReadinessCheck::ready, this, [this] {
        m_checking = Check::Health;
        watchHealth();
        emit happened(event::Ready());
    });
    connect(check, &ReadinessCheck::timedOut, this,
            [this](const QString &problem) { emit happened(event::CheckFailed{problem}); });
    setCheck(check);
}

std::optional<event::Started> ServiceRun::resume() {
    runs::Run *run = m_launcher.resumeService(m_config);
    if (!run)
        return std::nullopt;
    stopChecking();
    watch(run);
    const keeper::Slot &slot = run->slot();
    if (runs::Run *stopCommand = m_launcher.resumeStopCommand(m_config, slot)) {
        m_stop = Stop::UnderWay;
        run->stop({stopSignalOf(m_config.stop), true});
        watchStopCommand(stopCommand);
    }
    return event::Started{slot.main.pid, slot.keeper.pid, 0, slot.terminal};
}

void ServiceRun::askToStop() {
    stopChecking();
    if (m_stop == Stop::UnderWay || !m_run)
        return;
    const bool byCommand = !m_config.stop.command.isEmpty() && !m_run->slot().signalled;
    if (byCommand && m_run->slot().phase == keeper::Slot::Phase::Free) {
        m_stop = Stop::AwaitingPid;
        return;
    }
    m_stop = Stop::UnderWay;
    m_run->stop({stopSignalOf(m_config.stop), byCommand});
    if (byCommand)
        watchStopCommand(m_launcher.stopCommand(m_config, m_run->slot()));
}

void ServiceRun::kill() {
    stopChecking();
    m_stop = Stop::UnderWay;
    for (runs::Run *run : {m_run, m_stopCommand})
        if (run)
            run->kill();
}

void ServiceRun::abandon() {
    for (runs::Run *run : {std::exchange(m_run, nullptr), std::exchange(m_stopCommand, nullptr)})
        if (run)
            run->abandon();
}

bool ServiceRun::attachViewer(const QString &address) {
    if (!m_run || !m_run->slot().terminal)
        return false;
    m_run->attachViewer(address);
    return true;
}

void ServiceRun::reconfigure(config::Service config) {
    const bool healthDiffers = config.health != m_config.health;
    m_config = std::move(config);
    if (healthDiffers && m_checking == Check::Health)
        watchHealth();
}

void ServiceRun::stopChecking() {
    m_checking = Check::None;
    setCheck(nullptr);
}

void ServiceRun::watch(runs::Run *run) {
    m_run = run;
    connect(run, &runs::Run::started, this, [this] {
        if (m_stop == Stop::AwaitingPid)
            askToStop();
        const keeper::Slot &slot = m_run->slot();
        emit happened(event::Started{slot.main.pid, slot.keeper.pid, logs::millisecondsNow(), slot.terminal});
    });
    connect(run, &runs::Run::said, this, &ServiceRun::say);
    connect(run, &runs::Run::prompted, this, &ServiceRun::prompted);
    connect(run, &runs::Run::notified, this, [this](const keeper::Notified &news) {
        if (news.stopping)
            emit saysStopping();
        if (news.extendMs > 0)
            emit askedForTime(std::chrono::milliseconds(news.extendMs));
    });
    connect(run, &runs::Run::mainEnded, this, [this](bool daemonRuns) {
        // The keeper stops what is left by itself, and a stop command would have no process to stop.
        if (!daemonRuns) {
            stopChecking();
            m_stop = Stop::UnderWay;
        }
        emit happened(event::MainEnded{daemonRuns});
    });
    connect(run, &runs::Run::ended, this, [this](const keeper::Exit &exit) {
        m_run = nullptr;
        m_end.ending = m_launcher.endingOf(exit, m_config.env);
        m_end.stopRequested = exit.stopRequested;
        m_end.killed = exit.killed;
        if (exit.stopRequested && m_config.stop.command.isEmpty())
            say(runs::statusText(exit.text));
        endIfOver();
    });
}

void ServiceRun::watchStopCommand(runs::Run *run) {
    m_stopCommand = run;
    connect(run, &runs::Run::said, this, &ServiceRun::say);
    connect(run, &runs::Run::ended, this, [this](const keeper::Exit &exit) {
        m_stopCommand = nullptr;
        if (exit.kind != keeper::Exit::Kind::NotLaunched && !m_saidWhileStopping)
            say(runs::statusText(exit.text));
        const control::Ending ending = m_launcher.endingOf(exit, m_config.env);
        if (ending.kind != control::Ending::Kind::Unknown && ending.exitStatus() != 0 && !exit.killed) {
            m_end.failedStopCommand = ending;
            emit stopCommandFailed(ending);
            if (m_run)
                m_run->stop({stopSignalOf(m_config.stop)});
        }
        m_end.killed |= !m_run && exit.killed;
        endIfOver();
    });
}

void ServiceRun::watchHealth() {
    setCheck(nullptr);
    if (m_config.health.probe.kind == config::Probe::Kind::None)
        return;
    auto *check = new HealthCheck(m_launcher, m_config);
    connect(check, &HealthCheck::failed, this,
            [this](const QString &problem) { emit happened(event::CheckFailed{problem}); });
    setCheck(check);
}

void ServiceRun::setCheck(QObject *check) {
    // The old one may be the very sender of the signal that led here.
    if (QObject *old = std::exchange(m_check, check)) {
        old->disconnect(this);
        old->deleteLater();
    }
    if (check)
        check->setParent(this);
}

void ServiceRun::say(const QString &text) {
    if (text.isEmpty())
        return;
    m_saidWhileStopping = m_stop != Stop::NotAsked;
    emit said(text);
}

void ServiceRun::endIfOver() {
    if (m_run || m_stopCommand)
        return;
    stopChecking();
    emit happened(m_end);
}

} // namespace lastcall::services
