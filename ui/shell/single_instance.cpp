#include "ui/shell/single_instance.h"

#include "core/store/stack_paths.h"

#include <QDeadlineTimer>
#include <QJsonArray>
#include <QJsonDocument>
#include <QJsonObject>
#include <QLocalSocket>
#include <QThread>

#include <cstdio>

namespace lastcall::ui {
namespace {

constexpr int handOverVersion = 1;
constexpr int patienceMs = 30'000;

int failWith(const QString &message) {
    std::fprintf(stderr, "lastcall-tray: %s\n", qPrintable(message));
    return 1;
}

void sendLine(QLocalSocket &socket, QJsonObject message) {
    message.insert("version", handOverVersion);
    socket.write(QJsonDocument(message).toJson(QJsonDocument::Compact) + '\n');
    socket.flush();
}

} // namespace

SingleInstance::SingleInstance() : m_folder(store::runtimeRoot() + "/tray"), m_lock(m_folder + "/lock") {
    m_lock.setStaleLockTime(0);
    if (store::socketNeedsAccessOption())
        m_server.setSocketOptions(QLocalServer::UserAccessOption);
    connect(&m_server, &QLocalServer::newConnection, this, [this] {
        while (QLocalSocket *caller = m_server.nextPendingConnection()) {
            connect(caller, &QLocalSocket::disconnected, caller, &QObject::deleteLater);
            connect(caller, &QLocalSocket::readyRead, this, [this, caller] { receive(caller); });
            receive(caller);
        }
    });
}

std::optional<int> SingleInstance::claimOrHandOver(const Request &request) {
    for (const QString &folder : {store::runtimeRoot(), m_folder})
        if (const auto problem = store::makePrivateFolder(folder))
            return failWith(*problem);
    // The first instance may be just starting, or just leaving.
    for (const QDeadlineTimer deadline(patienceMs); !m_lock.tryLock(); QThread::msleep(50)) {
        if (m_lock.error() != QLockFile::LockFailedError)
            return failWith(tr("cannot create a lock in %1").arg(m_folder));
        if (const std::optional<int> status = handOver(request))
            return status;
        if (deadline.hasExpired())
            return failWith(tr("another lastcall-tray is running, and does not answer"));
    }
    if (request.quit)
        return 0;
    const QString address = store::socketAddress(m_folder, "tray");
    if (const auto problem = store::prepareSocket(address))
        return failWith(*problem);
    if (!m_server.listen(address))
        return failWith(tr("cannot listen on %1: %2").arg(address, m_server.errorString()));
    return {};
}

std::optional<int> SingleInstance::handOver(const Request &request) const {
    QLocalSocket first;
    first.connectToServer(store::socketAddress(m_folder, "tray"));
    if (!first.waitForConnected(patienceMs))
        return {};
    sendLine(first, {{"files", QJsonArray::fromStringList(request.files)},
                     {"quiet", request.quiet},
                     {"quit", request.quit},
                     {"activation_token", request.activationToken}});
    while (!first.canReadLine())
        if (!first.waitForReadyRead(request.quit ? -1 : patienceMs) && !first.canReadLine())
            return request.quit ? failWith(tr("it ended without saying how its shutdowns went")) : std::optional<int>();
    return QJsonDocument::fromJson(first.readLine())["ok"].toBool() ? 0 : 1;
}

void SingleInstance::receive(QLocalSocket *caller) {
    constexpr qint64 longestRequest = qint64{1024} * 1024;
    if (!caller->canReadLine()) {
        if (caller->bytesAvailable() > longestRequest)
            caller->abort();
        return;
    }
    const QJsonDocument json = QJsonDocument::fromJson(caller->readLine());
    const Request request{json["files"].toVariant().toStringList(), json["quiet"].toBool(), json["quit"].toBool(),
                          json["activation_token"].toString()};
    const bool understood = json["version"].toInt() == handOverVersion;
    if (!understood || !request.quit) {
        sendLine(*caller, {{"ok", understood}});
        caller->disconnectFromServer();
    }
    if (understood)
        emit requested(request);
}

void SingleInstance::reportQuit(bool clean) {
    for (QLocalSocket *caller : m_server.findChildren<QLocalSocket *>()) {
        if (caller->state() == QLocalSocket::ConnectedState) {
            sendLine(*caller, {{"ok", clean}});
            caller->waitForBytesWritten(1000);
        }
    }
}

} // namespace lastcall::ui
