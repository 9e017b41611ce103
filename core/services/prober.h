#pragma once

#include "core/services/launcher.h"

#include <QPointer>

class QNetworkAccessManager;

namespace lastcall::services {

/// Tries a Tcp, Http or Command probe, one attempt at a time. Destroying it cancels the attempt.
class Prober : public QObject {
    Q_OBJECT

public:
    Prober(Launcher &launcher, const config::Service &service, config::Probe probe);
    ~Prober() override;

    /// Leads to answered(), from the event loop.
    void attempt(config::Duration timeout);

signals:
    /// `problem` is empty if the probe passed.
    void answered(const QString &problem);

private:
    void connectToPort();
    void fetchUrl();
    void runCommand(config::Duration timeout);
    void answer(const QString &problem);
    void cancel();

    Launcher &m_launcher;
    config::Service m_service;
    config::Probe m_probe;
    QTimer m_timeout;
    QPointer<QObject> m_attempt;
    QNetworkAccessManager *m_network = nullptr;
};

} // namespace lastcall::services
