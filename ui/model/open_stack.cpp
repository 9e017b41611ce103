#include "ui/model/open_stack.h"

#include "core/control/running_names.h"
#include "ui/language/engine_phrases.h"

#include <algorithm>

namespace lastcall::ui {

using control::Reply;
using control::ServiceState;
using control::StackClient;

OpenStack::OpenStack(const QString &file, ShellEnvironment &environment, QObject *parent)
    : QObject(parent), m_environment(environment), m_client(file), m_file(m_client.paths().file(), environment),
      m_launcher(m_client, environment), m_pastShutdowns(m_client.paths()), m_pending(m_client, m_file),
      m_silence(m_client) {
    m_changeTimer.setSingleShot(true);
    m_changeTimer.setInterval(20);
    connect(&m_changeTimer, &QTimer::timeout, this, &OpenStack::changed);
    connect(&m_launcher, &EngineLauncher::finished, this, &OpenStack::launched);
    connect(&m_pastShutdowns, &PastShutdowns::changed, this, &OpenStack::noteChange);
    connect(&m_silence, &SilenceWatch::changed, this, &OpenStack::noteChange);
    connect(&m_file, &StackFile::changed, this, &OpenStack::fileWasRead);
    connect(&m_client, &StackClient::connected, this, [this] {
        m_wasConnected = true;
        dismissMessage();
        if (isShuttingDown())
            emit shutdownBegan();
    });
    connect(&m_client, &StackClient::disconnected, this, &OpenStack::engineGone);
    connect(&m_client, &StackClient::snapshotChanged, this, &OpenStack::noteChange);
    connect(&m_client, &StackClient::serviceChanged, this, &OpenStack::serviceChanged);
    connect(&m_client, &StackClient::stepChanged, this, &OpenStack::noteChange);
    connect(&m_client, &StackClient::shutdownBegan, this, &OpenStack::noteChange);
    connect(&m_client, &StackClient::shutdownBegan, this, &OpenStack::shutdownBegan);
    connect(&m_client, &StackClient::shutdownFinished, this, &OpenStack::noteChange);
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

void OpenStack::attach() {
    if (!m_launcher.isLaunching())
        m_client.connectToEngine();
}

void OpenStack::start(const QStringList &services) {
    if (m_closed)
        return;
    dismissMessage();
    emit requested();
    if (m_client.isConnected() && !m_launcher.isLaunching())
        m_client.start(services, showingProblemsOf(services));
    else
        m_launcher.requestStart(services);
}

void OpenStack::launched(const Reply &reply, const EngineLauncher::Requests &requests) {
    if (!reply.ok() || !m_client.isConnected()) {
        tell(reply);
        m_couldNotLaunch = true;
        emit launchFailed(translatedPhrase(reply.message));
        emit ended();
        return;
    }
    m_owned = m_client.snapshot().owned;
    for (const QStringList &services : requests.starts) {
        const QSignalBlocker requestedAlready(this);
        start(services);
    }
    if (requests.down && (m_owned || !m_closed))
        shutDown(*requests.down);
    else if (m_closed)
        emit ended();
    tell(reply);
}

void OpenStack::stop(const QStringList &services) {
    const bool isGroup =
        services.size() > 1 || std::ranges::count(snapshot().groups, services, &config::Group::services) > 0;
    m_client.stop(services, [this, services, isGroup, before = snapshot(),
                             show = showingProblemsOf(services)](const Reply &reply) {
        show(reply);
        const QStringList others =
            isGroup && reply.ok() ? control::takenAlong(services, before, snapshot()) : QStringList();
        if (others.isEmpty())
            return;
        tell({Reply::Code::Ok, tr("What depends on the group has stopped too: %1.").arg(others.join(", "))});
        m_takenAlong = others;
    });
}

void OpenStack::restart(const QStringList &services) {
    m_client.restart(services, showingProblemsOf(services));
}

void OpenStack::kill(const QString &service) {
    m_client.kill({service}, showingProblemsOf({service}));
}

void OpenStack::startInPlaceOf(const QString &service, const control::PortConflict &holder) {
    auto *theirs = new StackClient(store::StackPaths::recorded(holder.file), this);
    theirs->connectToEngine();
    theirs->stop({holder.service}, [this, theirs, service](const Reply &reply) {
        theirs->deleteLater();
        if (reply.ok() || reply.code == Reply::Code::NotRunning)
            start({service});
        else
            tell(reply);
    });
}

void OpenStack::findPorts() {
    if (m_client.isConnected() && !isShuttingDown() && !std::exchange(m_findingPorts, true))
        m_client.findPorts([this](const Reply & /*reply*/) { m_findingPorts = false; });
}

std::unique_ptr<control::TerminalClient> OpenStack::viewTerminal(const QString &service, screen::Size room) {
    return std::make_unique<control::TerminalClient>(m_client, service, room);
}

void OpenStack::reloadAndStart(const QString &service) {
    const auto startIfStopped = [this, service] {
        const auto isUnderWay = [&](const control::ServiceStatus &status) {
            return status.name == service && status.state != ServiceState::Stopped;
        };
        if (!service.isEmpty() && std::ranges::none_of(snapshot().services, isUnderWay))
            start({service});
    };
    m_file.read();
    if (!m_client.isConnected())
        return startIfStopped();
    m_client.reload([this, startIfStopped, show = showingProblems()](const Reply &reply) {
        show(reply);
        if (reply.ok()) {
            m_pending.noteApplied();
            startIfStopped();
        }
    });
}

void OpenStack::removeHook(const QString &name) {
    m_client.removeHook(name, showingProblems());
}

void OpenStack::shutDown(const StackClient::DownOptions &options) {
    const bool wasActive = isActive();
    dismissMessage();
    emit requested();
    ++m_serviceRequests;
    m_launcher.requestDown(options);
    noteChange();
    if (m_launcher.isLaunching())
        return;
    m_silence.untilShutDown();
    if (m_client.isConnected())
        m_client.down(options);
    else if (wasActive)
        emit ended();
}

void OpenStack::skip(const QString &step) {
    m_client.skip(step, showingProblems());
}

void OpenStack::fileWasRead() {
    const std::optional<config::Stack> &stack = m_file.loaded().stack;
    // What was refused because of the file is no longer worth showing once the file is another, and valid.
    if (std::exchange(m_lastRead, stack) != stack && stack && m_message.code == Reply::Code::Invalid)
        dismissMessage();
    noteChange();
}

void OpenStack::serviceChanged() {
    const auto isBack = [this](const control::ServiceStatus &service) {
        return service.state != ServiceState::Stopped && m_takenAlong.contains(service.name);
    };
    if ((m_messageIsOfTrouble && std::ranges::none_of(snapshot().services, isInTrouble)) ||
        (!m_takenAlong.isEmpty() && std::ranges::any_of(snapshot().services, isBack)))
        dismissMessage();
    noteChange();
}

void OpenStack::engineGone() {
    if (!std::exchange(m_wasConnected, false))
        return;
    m_owned = false;
    m_pastShutdowns.read();
    // A failure may be why the stack has ended, and a launch that failed is over only when another is tried.
    if (m_message.code != Reply::Code::Failed && !m_couldNotLaunch)
        dismissMessage();
    noteChange();
    if (!isActive())
        emit ended();
}

void OpenStack::tell(const Reply &reply) {
    m_message = reply;
    m_takenAlong.clear();
    m_messageIsOfTrouble = reply.code == Reply::Code::Failed && std::ranges::any_of(snapshot().services, isInTrouble);
    m_couldNotLaunch = false;
    noteChange();
}

StackClient::Done OpenStack::showingProblems() {
    dismissMessage();
    emit requested();
    return [this, monitor = m_silence.duringRequest()](const Reply &reply) {
        // An engine that has gone shows in the stack's state.
        if (!reply.ok() && reply.code != Reply::Code::NotRunning)
            tell(reply);
    };
}

StackClient::Done OpenStack::showingProblemsOf(const QStringList &services) {
    return [this, services, show = showingProblems(), number = ++m_serviceRequests](const Reply &reply) {
        const auto showsItsTrouble = [&](const control::ServiceStatus &service) {
            return isInTrouble(service) && (services.isEmpty() || services.contains(service.name));
        };
        // A request that the user has since overruled is no news, and a service that fails says why in its own row.
        const bool overtaken = number != m_serviceRequests && reply.code != Reply::Code::Invalid;
        const bool inItsRow =
            reply.code == Reply::Code::Failed && std::ranges::any_of(snapshot().services, showsItsTrouble);
        if (!overtaken && !inItsRow)
            show(reply);
    };
}

void OpenStack::noteChange() {
    if (!m_changeTimer.isActive())
        m_changeTimer.start();
}

} // namespace lastcall::ui
