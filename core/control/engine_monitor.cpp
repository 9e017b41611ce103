#include "core/control/engine_monitor.h"

#include "core/config/values.h"
#include "core/os/other_process.h"
#include "core/store/stack_lock.h"

namespace lastcall::control {
namespace {

using namespace std::chrono_literals;

constexpr auto monitorTick = 250ms;
/// After this much silence the engine is probed, and looked at.
constexpr auto probeSilence = 500ms;
/// After this much the user is told.
constexpr auto noticeSilence = 3s;

bool isSuspended(const os::ProcessId &process) {
    const auto info = process.pid > 0 ? os::processInfo(process.pid) : std::nullopt;
    return info && info->id == process && info->suspended;
}

} // namespace

EngineMonitor::EngineMonitor(StackClient &client, Remedy remedy, std::chrono::seconds patience)
    : m_client(client), m_remedy(remedy), m_patience(patience) {
    connect(&client, &StackClient::heard, this, [this] { m_silence = {}; });
    connect(&m_timer, &QTimer::timeout, this, &EngineMonitor::check);
    m_timer.start(monitorTick);
}

os::ProcessId EngineMonitor::engine() const {
    const os::ProcessId peer = m_client.engineProcess();
    return peer.pid > 0 ? peer : store::StackLock::holder(m_client.paths());
}

void EngineMonitor::check() {
    m_silence += monitorTick;
    if (m_silence < probeSilence)
        return;
    if (m_silence == probeSilence)
        m_client.probe();

    if (const os::ProcessId process = engine(); isSuspended(process)) {
        if (m_remedy == Remedy::None) {
            giveUp(engineText() +
                       " is suspended; `fg` in its terminal or SIGCONT resumes it, and `lastcall down` stops the stack",
                   Trouble::Suspended);
            return;
        }
        if (os::resumeProcess(process) && std::exchange(m_resumed, process) != process) {
            m_silence = {};
            emit noted(engineText() + " was suspended, and has been resumed");
        }
    }
    if (m_silence >= m_patience) {
        onStuck();
    } else if (m_silence == noticeSilence) {
        emit fellSilent();
        emit noted(engineText() + " does not answer; waiting " + config::formatDuration(m_patience - noticeSilence) +
                   " more");
    }
}

void EngineMonitor::onStuck() {
    const os::ProcessId process = engine();
    const QString stuck = engineText() + " has not answered for " + config::formatDuration(m_patience);
    if (process.pid == 0) {
        giveUp(stuck + "; it may be running in another login, or in a container", Trouble::Stuck);
    } else if (m_remedy != Remedy::Replace) {
        giveUp(stuck + "; `lastcall down` replaces it, and stops the stack in order", Trouble::Stuck);
    } else if (std::exchange(m_killed, process) == process || (!os::killProcess(process) && os::isAlive(process))) {
        giveUp(stuck + ", and cannot be killed", Trouble::Stuck);
    } else {
        m_silence = {};
        emit noted(stuck + ", and has been killed; another takes over the shutdown");
    }
}

void EngineMonitor::giveUp(const QString &reason, Trouble trouble) {
    m_timer.stop();
    emit gaveUp(reason, trouble);
}

QString EngineMonitor::engineText() const {
    const std::int64_t pid = engine().pid;
    return "the engine of " + m_client.paths().file() + (pid > 0 ? " (pid " + QString::number(pid) + ')' : QString());
}

} // namespace lastcall::control
