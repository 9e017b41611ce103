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
    void tryHost();
    void connectToPort();
    void fetchUrl();
    /// Nobody took the connection. Tries the next host, if there is one.
    void miss(const QString &problem);
    void dropAttempt();
    void runCommand(config::Duration timeout);
    void answer(const QString &problem);
    void cancel();

    Launcher &m_launcher;
    config::Service m_service;
    config::Probe m_probe;
    /// The one host of the probe or, for localhost, its address in each family. The first is being tried, or was the
    /// last to take a connection.
    QStringList m_hosts;
    qsizetype m_misses = 0; ///< In this attempt.
    QString m_firstProblem;
    QTimer m_timeout;
    QPointer<QObject> m_attempt;
    QNetworkAccessManager *m_network = nullptr;
};

} // namespace lastcall::services
