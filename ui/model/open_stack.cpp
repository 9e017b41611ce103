#include "ui/model/open_stack.h"

#include "core/control/engine_launch.h"
#include "core/store/report_archive.h"
#include "ui/model/background.h"
#include "ui/model/shell_environment.h"

#include <algorithm>

namespace lastcall::ui {

using control::Reply;
using control::ServiceState;
using control::StackClient;

OpenStack::OpenStack(const QString &file, ShellEnvironment &environment, QObject *parent)
    : QObject(parent), m_environment(environment), m_client(file), m_file(m_client.paths().file(), environment) {
    m_changeTimer.setSingleShot(true);
    m_changeTimer.setInterval(20);
    connect(&m_changeTimer, &QTimer::timeout, this, &OpenStack::changed);
    connect(&environment, &ShellEnvironment::settled, this, &OpenStack::launchIfWanted);
    connect(&m_file, &StackFile::changed, this, [this] {
        if (m_client.isConnected() && !m_running)
            m_running = m_file.loaded().stack;
        noteChange();
    });
    connect(&m_client, &StackClient::connected, this, [this] {
        m_wasConnected = true;
        m_couldNotLaunch = false;
        // An engine that has just started has just read the file, and the files that it names.
        m_running.reset();
        m_file.read();
        if (isShuttingDown())
            emit shutdownBegan();
    });
    connect(&m_client, &StackClient::disconnected, this, &OpenStack::engineGone);
    connect(&m_client, &StackClient::snapshotChanged, this, &OpenStack::engineStateReplaced);
    connect(&m_client, &StackClient::serviceChanged, this, &OpenStack::noteChange);
    connect(&m_client, &StackClient::stepChanged, this, &OpenStack::noteChange);
    connect(&m_client, &StackClient::shutdownBegan, this, &OpenStack::noteChange);
    connect(&m_client, &StackClient::shutdownBegan, this, &OpenStack::shutdownBegan);
    connect(&m_client, &StackClient::shutdownFinished, this, &OpenStack::noteChange);
    readReports();
}

const control::Snapshot &OpenStack::snapshot() const {
    return m_client.isConnected() ? m_client.snapshot() : m_file.resting();
}

Health OpenStack::health() const {
    if (isShuttingDown())
        return Health::ShuttingDown;
    if (!m_client.isConnected()) {
        if (isActive())
            return Health::Starting;
        return m_couldNotLaunch ? Health::Trouble : Health::Idle;
    }
    return healthOf(snapshot().services);
}

bool OpenStack::canStartAll() const {
    const auto isDown = [](const control::ServiceStatus &service) {
        return !isUp(service) && !(service.task && service.state == ServiceState::Finished);
    };
    return canStart() && (!isActive() || (m_client.isConnected() && std::ranges::any_of(snapshot().services, isDown)));
}

bool OpenStack::needsReload() const {
    const std::optional<config::Stack> &onDisk = m_file.loaded().stack;
    return m_client.isConnected() && !isShuttingDown() && m_running && onDisk && *onDisk != *m_running;
}

void OpenStack::attach() {
    if (!m_launching)
        m_client.connectToEngine();
}

void OpenStack::start(const QStringList &services) {
    if (m_closed)
        return;
    dismissMessage();
    if (m_client.isConnected() && !m_launching) {
        // A service that fails says so itself, in its state.
        m_client.start(services, [this](const Reply &reply) {
            if (reply.code == Reply::Code::Invalid)
                tell(reply);
        });
        return;
    }
    m_waitingDown.reset();
    m_waitingStarts.append(services);
    m_environment.retryIfFailed();
    launchIfWanted();
}

void OpenStack::launchIfWanted() {
    if (m_launching || m_waitingStarts.isEmpty() || !m_environment.isSettled())
        return;
    m_launching = true;
    control::launchOwnedEngine(m_client, m_environment.variables(), [this](const Reply &reply) { launched(reply); });
}

void OpenStack::launched(const Reply &reply) {
    m_launching = false;
    const QList<QStringList> starts = std::exchange(m_waitingStarts, {});
    const auto down = std::exchange(m_waitingDown, {});
    if (!reply.ok() || !m_client.isConnected()) {
        tell(reply);
        m_couldNotLaunch = true;
        emit launchFailed(reply.message);
        emit ended();
        return;
    }
    m_owned = m_client.snapshot().owned;
    for (const QStringList &services : starts)
        start(services);
    if (down && (m_owned || !m_closed))
        shutDown(*down);
    else if (m_closed)
        emit ended();
    tell(reply);
}

void OpenStack::stop(const QString &service) {
    m_client.stop({service}, teller());
}

void OpenStack::restart(const QString &service) {
    dismissMessage();
    m_client.restart({service});
}

void OpenStack::kill(const QString &service) {
    m_client.kill({service}, teller());
}

void OpenStack::reload() {
    m_file.read();
    if (!m_client.isConnected())
        return;
    m_running.reset();
    m_client.reload(teller());
}

void OpenStack::removeHook(const QString &name) {
    m_client.removeHook(name, teller());
}

void OpenStack::shutDown(const StackClient::DownOptions &options) {
    const bool wasPending = !std::exchange(m_waitingStarts, {}).isEmpty();
    noteChange();
    if (m_launching)
        m_waitingDown = options;
    else if (m_client.isConnected())
        m_client.down(options);
    else if (wasPending)
        emit ended();
}

void OpenStack::skip(const QString &step) {
    m_client.skip(step);
}

void OpenStack::engineStateReplaced() {
    // Someone may have reloaded it from a terminal.
    const auto fromFile = [](QList<control::PlannedStep> plan) {
        plan.removeIf([](const control::PlannedStep &step) { return step.addedAtRunTime; });
        return plan;
    };
    if (needsReload() && fromFile(snapshot().plan) == m_file.resting().plan)
        m_running = m_file.loaded().stack;
    noteChange();
}

void OpenStack::engineGone() {
    if (!std::exchange(m_wasConnected, false))
        return;
    m_owned = false;
    m_running.reset();
    readReports();
    noteChange();
    if (!isActive())
        emit ended();
}

void OpenStack::readReports() {
    inBackground(
        this, [stackPaths = paths()] { return store::loadReports(stackPaths); },
        [this](const QList<store::Report> &reports) {
            m_reports = reports;
            noteChange();
        });
}

void OpenStack::tell(const Reply &reply) {
    m_message = reply;
    m_couldNotLaunch = false;
    noteChange();
}

StackClient::Done OpenStack::teller() {
    dismissMessage();
    return [this](const Reply &reply) {
        if (reply.code == Reply::Code::Failed || reply.code == Reply::Code::Invalid)
            tell(reply);
    };
}

void OpenStack::noteChange() {
    if (!m_changeTimer.isActive())
        m_changeTimer.start();
}

} // namespace lastcall::ui
