#include "core/services/service_run.h"

#include "core/config/values.h"
#include "core/control/status_text.h"
#include "core/logs/log_format.h"
#include "core/services/health_check.h"
#include "core/services/readiness_check.h"
#include "core/store/report_text.h"

namespace lastcall::services {

ServiceRun::ServiceRun(SharedService config, Launcher &launcher, Owner &owner)
    : m_name(config->name), m_config(std::move(config)), m_launcher(launcher), m_owner(owner) {}

void ServiceRun::launch() {
    watch(m_launcher.service(*m_config));
    if (m_config->task)
        return stopChecking();
    auto *check = new ReadinessCheck(m_launcher, *m_config, *m_run);
    connect(check, &ReadinessCheck::ready, this, [this] {
        m_checking = Check::Health;
        watchHealth();
        report(event::Ready());
    });
    connect(check, &ReadinessCheck::timedOut, this,
            [this](const QString &problem) { report(event::CheckFailed{problem}); });
    setCheck(check);
}

std::optional<event::Started> ServiceRun::resume() {
    runs::Run *run = m_launcher.resumeService(*m_config);
    if (!run)
        return std::nullopt;
    stopChecking();
    watch(run);
    const keeper::Slot &slot = run->slot();
    if (runs::Run *stopCommand = m_launcher.resumeStopCommand(*m_config, slot)) {
        m_stop = Stop::UnderWay;
        run->stop({stopSignalOf(m_config->stop), true});
        watchStopCommand(stopCommand);
    }
    if (runs::Run *killCommand = m_launcher.resumeKillCommand(*m_config, slot)) {
        watchKillCommand(killCommand);
        kill();
    }
    return event::Started{slot.main.pid, slot.keeper.pid, 0, slot.terminal};
}

void ServiceRun::askToStop() {
    stopChecking();
    if (m_stop == Stop::UnderWay || !m_run)
        return;
    const bool byCommand = !m_config->stop.command.isEmpty() && !m_run->slot().signalled;
    if (byCommand && m_run->slot().phase == keeper::Slot::Phase::Free) {
        m_stop = Stop::AwaitingPid;
        return;
    }
    m_stop = Stop::UnderWay;
    m_run->stop({stopSignalOf(m_config->stop), byCommand});
    if (byCommand)
        watchStopCommand(m_launcher.stopCommand(*m_config, m_run->slot()));
}

void ServiceRun::kill() {
    stopChecking();
    m_stop = Stop::UnderWay;
    for (runs::Run *run : {m_run, m_stopCommand})
        if (run)
            run->kill();
    // It does not wait for the processes to go, since it may be all that can end them. But it is told the main
    // process's id, so a run that has not started yet gets it at its end.
    if (!m_run || m_run->slot().phase != keeper::Slot::Phase::Free)
        runKillCommand();
    // A daemon that runs elsewhere has no process to kill.
    m_end.killed |= m_config->daemon && m_killCommand != nullptr;
}

void ServiceRun::abandon() {
    if (m_killCommand)
        m_killProblem = "its kill command ran out of time";
    for (runs::Run **run : {&m_run, &m_stopCommand, &m_killCommand})
        if (*run)
            noteLeft(std::exchange(*run, nullptr)->abandon());
}

bool ServiceRun::attachViewer(const QString &address) {
    if (!m_run || !m_run->slot().terminal)
        return false;
    m_run->attachViewer(address);
    return true;
}

void ServiceRun::reconfigure(SharedService config) {
    const bool healthDiffers = config->health != m_config->health;
    if (m_run && config->stop.leave != m_config->stop.leave)
        m_run->leave(config->stop.leave);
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
        report(event::Started{slot.main.pid, slot.keeper.pid, logs::millisecondsNow(), slot.terminal});
    });
    connect(run, &runs::Run::said, this, &ServiceRun::say);
    if (run->mayHaveTerminal())
        connect(run, &runs::Run::prompted, this,
                [this](const std::optional<QString> &prompt) { m_owner.onPrompt(m_name, prompt); });
    connect(run, &runs::Run::notified, this, [this](const keeper::Notified &news) {
        if (news.stopping)
            m_owner.onSaysStopping(m_name);
        if (const std::chrono::milliseconds more(news.extendMs); more.count() > 0) {
            m_owner.onAskedForTime(m_name, more);
            emit askedForTime(more);
        }
    });
    connect(run, &runs::Run::mainEnded, this, [this](bool daemonRuns) {
        // The keeper stops what is left by itself, and a stop command would have no process to stop.
        if (!daemonRuns) {
            stopChecking();
            m_stop = Stop::UnderWay;
        }
        report(event::MainEnded{daemonRuns});
    });
    connect(run, &runs::Run::ended, this, &ServiceRun::onEnded);
}

void ServiceRun::onEnded(const keeper::Exit &exit) {
    // Nobody saw how it ended, so it may have been killed.
    const bool vanished = exit.kind == keeper::Exit::Kind::Unknown &&
                          (m_run->diedWithKeeper() || (m_run->isAdopted() && !exit.stopRequested));
    m_endedSlot = std::exchange(m_run, nullptr)->slot();
    m_endedSlot.exit = exit;
    m_end.ending = m_launcher.endingOf(exit, m_config->env);
    m_end.stopRequested = exit.stopRequested;
    m_end.killed |= exit.killed;
    if (exit.stopRequested && m_config->stop.command.isEmpty())
        say(runs::statusText(exit.text));
    noteLeft(exit.left);
    if (exit.killed)
        runKillCommand();
    else if (m_kill == Kill::NotOwed &&
             (vanished || (exit.kind == keeper::Exit::Kind::Signal && exit.value == os::signalKill)))
        m_kill = Kill::OwedUnlessStopped;
    endIfOver();
}

void ServiceRun::watchStopCommand(runs::Run *run) {
    m_stopCommand = run;
    connect(run, &runs::Run::said, this, &ServiceRun::say);
    connect(run, &runs::Run::ended, this, [this](const keeper::Exit &exit) {
        m_stopCommand = nullptr;
        if (exit.kind != keeper::Exit::Kind::NotLaunched && !m_saidWhileStopping)
            say(runs::statusText(exit.text));
        const control::Ending ending = m_launcher.endingOf(exit, m_config->env);
        if (ending.kind != control::Ending::Kind::Unknown && ending.exitStatus() != 0 && !exit.killed) {
            m_end.failedStopCommand = ending;
            m_owner.onNote(m_name + " gets its stop signal, because its stop command " + control::endingText(ending),
                           true);
            if (m_run)
                m_run->stop({stopSignalOf(m_config->stop)});
        }
        m_stopCommandSucceeded = ending.kind == control::Ending::Kind::Code && ending.value == 0;
        m_end.killed |= !m_run && exit.killed;
        endIfOver();
    });
}

void ServiceRun::runKillCommand() {
    const keeper::Slot &slot = m_run ? m_run->slot() : m_endedSlot;
    if (m_kill != Kill::Done && !m_config->stop.killCommand.isEmpty() && !slot.exit.killCommandRan)
        watchKillCommand(m_launcher.killCommand(*m_config, slot));
}

void ServiceRun::watchKillCommand(runs::Run *run) {
    m_kill = Kill::Done;
    m_killCommand = run;
    connect(run, &runs::Run::ended, this, [this](const keeper::Exit &exit) {
        m_killCommand = nullptr;
        control::Ending ending = m_launcher.endingOf(exit, m_config->env);
        ending.searchPath.clear(); // A report holds no environment.
        if (exit.killed)
            m_killProblem = "its kill command did not end within " + config::formatDuration(config::killCommandTimeout);
        else if (ending.kind != control::Ending::Kind::Unknown && ending.exitStatus() != 0)
            m_killProblem = "its kill command " + control::endingText(ending);
        if (!m_killProblem.isEmpty()) {
            if (exit.kind != keeper::Exit::Kind::NotLaunched)
                say(runs::statusText(exit.text));
            m_owner.onNote("something of " + m_name + " may still be running: " + m_killProblem, true);
        }
        endIfOver();
    });
}

void ServiceRun::noteLeft(const std::vector<keeper::LeftProcess> &left) {
    const qsizetype before = m_left.size();
    for (const keeper::LeftProcess &process : left)
        if (!process.name.empty())
            m_left.append({QString::fromStdString(process.name), process.id.pid});
    if (m_left.size() > before)
        m_owner.onNote(m_name + ' ' + store::leftText(m_left), false);
}

void ServiceRun::watchHealth() {
    setCheck(nullptr);
    if (m_config->health.probe.kind == config::Probe::Kind::None)
        return;
    auto *check = new HealthCheck(m_launcher, *m_config);
    connect(check, &HealthCheck::failed, this, [this](const QString &problem) { report(event::CheckFailed{problem}); });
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
    m_owner.onSaid(m_name, text);
    emit said(text);
}

void ServiceRun::endIfOver() {
    if (m_run || m_stopCommand)
        return;
    stopChecking();
    if (m_kill == Kill::OwedUnlessStopped && !m_stopCommandSucceeded)
        runKillCommand();
    m_end.killProblem = m_killProblem;
    if (!m_killCommand)
        report(m_end);
}

} // namespace lastcall::services
