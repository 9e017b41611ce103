#pragma once

#include "core/services/prober.h"

namespace lastcall::services {

/// Probes a ready service at intervals, until it has failed too often in a row.
class HealthCheck : public QObject {
    Q_OBJECT

public:
    HealthCheck(Launcher &launcher, const config::Service &service);

signals:
    /// With what the last attempt met.
    void failed(const QString &problem);

private:
    void onAnswer(const QString &problem);

    config::Health m_health;
    Prober m_prober;
    QTimer m_pause;
    int m_failures = 0;
};

} // namespace lastcall::services
