#include "core/services/health_check.h"

#include "core/services/timing.h"

namespace lastcall::services {

HealthCheck::HealthCheck(Launcher &launcher, const config::Service &service)
    : m_health(service.health), m_prober(launcher, service, m_health.probe) {
    m_pause.setSingleShot(true);
    connect(&m_pause, &QTimer::timeout, this, [this] { m_prober.attempt(m_health.timeout); });
    connect(&m_prober, &Prober::answered, this, &HealthCheck::onAnswer);
    m_pause.start(timerSpan(m_health.delay + m_health.interval));
}

void HealthCheck::onAnswer(const QString &problem) {
    m_failures = problem.isEmpty() ? 0 : m_failures + 1;
    if (m_failures < m_health.failures)
        m_pause.start(timerSpan(m_health.interval));
    else
        emit failed(problem);
}

} // namespace lastcall::services
