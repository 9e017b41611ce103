#include "core/services/prober.h"

#include "core/config/values.h"
#include "core/control/status_text.h"
#include "core/ports/local_port.h"
#include "core/services/timing.h"

#include <QNetworkAccessManager>
#include <QNetworkProxy>
#include <QNetworkReply>
#include <QTcpSocket>

namespace lastcall::services {

using Kind = config::Probe::Kind;

Prober::Prober(Launcher &launcher, const config::Service &service, config::Probe probe)
    : m_launcher(launcher), m_service(service), m_probe(std::move(probe)) {
    // As a browser does, whatever the hosts file says.
    const QString host = m_probe.kind == Kind::Http ? QUrl(m_probe.url).host() : m_probe.host;
    m_hosts = ports::isLocalhostName(host) ? QStringList{"127.0.0.1", "::1"} : QStringList{host};
    m_timeout.setSingleShot(true);
    connect(&m_timeout, &QTimer::timeout, this,
            [this] { answer("no answer within " + config::formatDuration(m_timeout.intervalAsDuration())); });
}

Prober::~Prober() {
    cancel();
}

void Prober::attempt(config::Duration timeout) {
    cancel();
    m_timeout.start(timerSpan(timeout));
    m_misses = 0;
    if (m_probe.kind == Kind::Command)
        runCommand(timeout);
    else
        tryHost();
}

void Prober::tryHost() {
    if (m_probe.kind == Kind::Tcp)
        connectToPort();
    else
        fetchUrl();
}

void Prober::miss(const QString &problem) {
    if (m_misses++ == 0)
        m_firstProblem = problem;
    m_hosts.append(m_hosts.takeFirst());
    if (m_misses == m_hosts.size())
        return answer(m_firstProblem);
    dropAttempt();
    tryHost();
}

void Prober::connectToPort() {
    auto *socket = new QTcpSocket(this);
    m_attempt = socket;
    socket->setProxy(QNetworkProxy::NoProxy);
    const auto judge = [this, socket] {
        // With nobody listening, a connection to a port in the ephemeral range may reach itself.
        const bool itself =
            socket->localPort() == socket->peerPort() && socket->localAddress() == socket->peerAddress();
        itself ? miss("Connection refused") : answer({});
    };
    connect(socket, &QTcpSocket::connected, this, judge);
    connect(socket, &QTcpSocket::errorOccurred, this, [this, socket] { miss(socket->errorString()); });
    socket->connectToHost(m_hosts.first(), static_cast<quint16>(m_probe.port));
}

void Prober::fetchUrl() {
    if (!m_network) {
        m_network = new QNetworkAccessManager(this);
        m_network->setProxy(QNetworkProxy::NoProxy);
    }
    QUrl url(m_probe.url);
    QNetworkRequest request(url);
    if (m_hosts.size() > 1) {
        // The server still hears its own name. HTTP/2 would take that from the URL.
        request.setRawHeader("Host", url.adjusted(QUrl::RemoveUserInfo).authority(QUrl::FullyEncoded).toLatin1());
        request.setPeerVerifyName(url.host());
        request.setAttribute(QNetworkRequest::Http2AllowedAttribute, false);
        url.setHost(m_hosts.first());
        request.setUrl(url);
    }
    request.setAttribute(QNetworkRequest::RedirectPolicyAttribute, QNetworkRequest::ManualRedirectPolicy);
    request.setRawHeader("Connection", "close");
    QNetworkReply *reply = m_network->get(request);
    m_attempt = reply;
    reply->ignoreSslErrors(); // Local servers sign their own certificates, and nothing is sent or believed.
    const auto judge = [this, reply] {
        const int status = reply->attribute(QNetworkRequest::HttpStatusCodeAttribute).toInt();
        const bool passed = m_probe.status != 0 ? status == m_probe.status : status >= 200 && status < 400;
        if (status != 0)
            answer(passed ? QString() : "HTTP status " + QString::number(status));
        else if (reply->isFinished())
            miss(reply->errorString());
    };
    connect(reply, &QNetworkReply::metaDataChanged, this, judge);
    connect(reply, &QNetworkReply::finished, this, judge);
}

void Prober::runCommand(config::Duration timeout) {
    runs::Run *run = m_launcher.probe(m_service, m_probe.command, timeout);
    m_attempt = run;
    connect(run, &runs::Run::ended, this, [this](const keeper::Exit &exit) {
        m_attempt = nullptr;
        const control::Ending ending = m_launcher.endingOf(exit, m_service.env);
        const QString words = exit.kind == keeper::Exit::Kind::NotLaunched ? QString() : runs::statusText(exit.text);
        answer(ending.exitStatus() == 0 ? QString()
                                        : "it " + control::endingText(ending) + (words.isEmpty() ? "" : ": " + words));
    });
}

void Prober::answer(const QString &problem) {
    cancel();
    QMetaObject::invokeMethod(
        this, [this, problem] { emit answered(problem); }, Qt::QueuedConnection);
}

void Prober::cancel() {
    m_timeout.stop();
    dropAttempt();
}

void Prober::dropAttempt() {
    QObject *attempt = std::exchange(m_attempt, nullptr);
    if (!attempt)
        return;
    attempt->disconnect(this);
    if (auto *run = qobject_cast<runs::Run *>(attempt))
        run->kill();
    else
        attempt->deleteLater();
}

} // namespace lastcall::services
