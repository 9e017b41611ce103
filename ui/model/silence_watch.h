#pragma once

#include "core/control/engine_monitor.h"

#include <memory>

namespace lastcall::ui {

/// Keeps the app from waiting in silence on an engine that is suspended or stuck. It looks only while a request or a
/// shutdown is awaited, so it costs nothing at rest.
class SilenceWatch : public QObject {
    Q_OBJECT

public:
    explicit SilenceWatch(control::StackClient &client);

    /// Watches for as long as the result is kept. A suspended engine is resumed.
    [[nodiscard]] std::shared_ptr<control::EngineMonitor> duringRequest();
    /// Watches until the engine has gone. Also, a stuck engine is replaced by one that does the shutdown.
    void untilShutDown();

    /// For the user. Empty while the engine answers.
    QString warning() const;

signals:
    void changed();

private:
    std::unique_ptr<control::EngineMonitor> monitor(control::EngineMonitor::Remedy remedy);
    void setSilent(bool silent);

    control::StackClient &m_client;
    std::unique_ptr<control::EngineMonitor> m_shutdownMonitor;
    bool m_silent = false;
};

} // namespace lastcall::ui
