#include "app/cli/wait_notices.h"

#include "app/cli/call.h"
#include "ui/terminal/stream.h"
#include "ui/terminal/tables.h"

namespace lastcall::cli {
namespace {

using control::ServiceState;

constexpr std::chrono::milliseconds lookInterval{500};
constexpr std::chrono::milliseconds longWait{5000};

bool isTaskAtWork(const control::ServiceStatus &service) {
    return service.task && service.state == ServiceState::Running;
}

bool mayHoldUp(const control::ServiceStatus &service) {
    return service.state == ServiceState::Starting || service.state == ServiceState::Stopping || isTaskAtWork(service);
}

} // namespace

WaitNotices::WaitNotices(const control::StackClient &client) {
    QObject::connect(&m_timer, &QTimer::timeout, &m_timer, [this, &client] {
        if (client.isConnected())
            look(client.snapshot());
    });
    m_timer.start(lookInterval);
    m_waited.start();
}

void WaitNotices::look(const control::Snapshot &snapshot) {
    QStringList tasks; // With pipes, so there is no telling whether they wait for an answer.
    for (const control::ServiceStatus &service : snapshot.services) {
        if (mayHoldUp(service) && m_prompts.isNews(service, std::chrono::steady_clock::now()))
            warn(service.name + " is " + terminal::promptText(service));
        if (isTaskAtWork(service) && !service.terminal)
            tasks.append(service.name);
    }
    if (tasks.isEmpty() || !m_waited.hasExpired(longWait.count()) || std::exchange(m_toldOfWait, true))
        return;
    if (terminal::isTerminal(terminal::Stream::Error))
        warn("still at work: " + tasks.join(", ") + "; `lastcall logs " + tasks.join(' ') +
             "` shows the output, and a task that asks questions needs `terminal: true`");
}

} // namespace lastcall::cli
