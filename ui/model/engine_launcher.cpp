#include "ui/model/engine_launcher.h"

#include "core/control/engine_launch.h"
#include "ui/model/shell_environment.h"

namespace lastcall::ui {

EngineLauncher::EngineLauncher(control::StackClient &client, ShellEnvironment &environment)
    : m_client(client), m_environment(environment) {
    connect(&environment, &ShellEnvironment::settled, this, &EngineLauncher::launchIfReady);
}

void EngineLauncher::requestStart(const QStringList &services) {
    m_requests.down.reset();
    m_requests.starts.append(services);
    if (!m_launching)
        m_environment.retryIfFailed();
    launchIfReady();
}

void EngineLauncher::requestDown(const control::StackClient::DownOptions &options) {
    m_requests = {};
    if (m_launching)
        m_requests.down = options;
}

void EngineLauncher::launchIfReady() {
    if (m_launching || m_requests.starts.isEmpty() || !m_environment.isSettled())
        return;
    m_launching = true;
    control::launchOwnedEngine(m_client, m_environment.variables(), [this](const control::Reply &reply) {
        m_launching = false;
        emit finished(reply, std::exchange(m_requests, {}));
    });
}

} // namespace lastcall::ui
