#include "ui/model/silence_watch.h"

namespace lastcall::ui {

using control::EngineMonitor;

SilenceWatch::SilenceWatch(control::StackClient &client) : m_client(client) {
    connect(&client, &control::StackClient::heard, this, [this] { setSilent(false); });
    connect(&client, &control::StackClient::disconnected, this, [this] {
        m_shutdownMonitor.reset();
        setSilent(false);
    });
}

std::shared_ptr<EngineMonitor> SilenceWatch::duringRequest() {
    return m_client.isConnected() ? monitor(EngineMonitor::Remedy::Resume) : nullptr;
}

void SilenceWatch::untilShutDown() {
    if (m_client.isConnected() && !m_shutdownMonitor)
        m_shutdownMonitor = monitor(EngineMonitor::Remedy::Replace);
}

QString SilenceWatch::warning() const {
    if (!m_silent)
        return {};
    if (!m_shutdownMonitor)
        return tr("The stack's engine does not answer. Stop all replaces it, and stops the services in order.");
    return tr("The stack's engine does not answer. After %1 seconds another takes its place, and stops the services in "
              "order.")
        .arg(EngineMonitor::usualPatience.count());
}

std::unique_ptr<EngineMonitor> SilenceWatch::monitor(EngineMonitor::Remedy remedy) {
    auto made = std::make_unique<EngineMonitor>(m_client, remedy);
    connect(made.get(), &EngineMonitor::fellSilent, this, [this] { setSilent(true); });
    return made;
}

void SilenceWatch::setSilent(bool silent) {
    if (std::exchange(m_silent, silent) != silent)
        emit changed();
}

} // namespace lastcall::ui
