#pragma once

#include "core/services/prober.h"
#include "core/store/log_reader.h"

#include <QRegularExpression>

namespace lastcall::services {

/// Watches one run of a service until it is ready or its time is up, and says so once.
class ReadinessCheck : public QObject {
    Q_OBJECT

public:
    /// Make it together with the run, so that it misses nothing.
    ReadinessCheck(Launcher &launcher, const config::Service &service, runs::Run &run);

signals:
    void ready();
    /// With what the last attempt met, if there was one.
    void timedOut(const QString &problem);

private:
    void begin();
    void searchOutput(std::string_view bytes, qint64 missedBefore);
    void searchLog();
    void searchLine(const QByteArray &line);
    void onAnswer(const QString &problem);
    void pass();

    Launcher &m_launcher;
    QString m_name;
    config::Readiness m_readiness;
    QPointer<runs::Run> m_run;
    qint64 m_launchedAt;
    QTimer m_deadline;
    QTimer m_pause;
    std::unique_ptr<Prober> m_prober;
    std::optional<QRegularExpression> m_pattern;
    std::optional<store::LogReader> m_log;
    QByteArray m_openLine;
    QString m_lastProblem;
    bool m_begun = false;
    bool m_passed = false;
};

} // namespace lastcall::services
