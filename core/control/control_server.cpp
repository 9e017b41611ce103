#include "core/control/control_server.h"

#include "core/control/listening.h"
#include "core/os/local_peer.h"
#include "core/store/json_fields.h"
#include "core/store/stack_paths.h"

#include <QDeadlineTimer>
#include <QLocalSocket>
#include <QPointer>

namespace lastcall::control {
namespace {

constexpr std::size_t mostClients = 256;
constexpr qint64 longestClientBacklog = qint64{1024} * 1024;
constexpr std::chrono::milliseconds farewellTime{200};

void sendTo(QLocalSocket *socket, const QByteArray &lines) {
    if (socket && socket->state() == QLocalSocket::ConnectedState)
        socket->write(lines);
}

} // namespace

ControlServer::ControlServer(Handler &handler) : m_handler(handler) {
    connect(&m_server, &QLocalServer::newConnection, this, &ControlServer::accept);
}

ControlServer::~ControlServer() {
    for (const Client &client : m_clients) {
        client.socket->disconnect(this);
        client.socket->abort();
    }
}

std::optional<QString> ControlServer::listen(const QString &address) {
    m_server.setListenBacklogSize(store::socketBacklog(static_cast<int>(mostClients)));
    return listenPrivately(m_server, address);
}

void ControlServer::stopListening() {
    m_server.close();
}

void ControlServer::snapshotChanged() {
    m_snapshotChanged |= scheduleFlush();
}

void ControlServer::serviceChanged(int index) {
    if (scheduleFlush())
        m_changedServices.insert(index);
}

void ControlServer::stepChanged(int index) {
    if (scheduleFlush())
        m_changedSteps.insert(index);
}

void ControlServer::finish() {
    flush();
    const QDeadlineTimer deadline(farewellTime);
    QByteArray event;
    for (const Client &client : m_clients) {
        client.socket->disconnect(this);
        if (client.watching && event.isEmpty())
            event = encodeLine({{"event", "finished"},
                                {"report", store::toJson(m_handler.shutdownReport().value_or(store::Report()))}});
        if (client.watching)
            sendTo(client.socket, event);
        client.socket->flush();
    }
    for (const Client &client : m_clients)
        while (client.socket->bytesToWrite() > 0 && !deadline.hasExpired() &&
               client.socket->waitForBytesWritten(static_cast<int>(deadline.remainingTime()))) {
        }
}

void ControlServer::accept() {
    while (QLocalSocket *socket = m_server.nextPendingConnection()) {
        if (!os::peerIsSameUser(socket->socketDescriptor())) {
            socket->abort();
            socket->deleteLater();
            continue;
        }
        // Clients that never leave must not lock out the one that comes to say `down`.
        if (m_clients.size() >= mostClients) {
            const auto rank = [](const Client &client) { return std::pair(client.owner, client.watching); };
            forget(std::ranges::min_element(m_clients, {}, rank)->socket);
        }
        socket->setReadBufferSize(longestRequest);
        Client &client = m_clients.emplace_back(Client{socket});
        connect(socket, &QLocalSocket::readyRead, this, [this, &client] { read(client); });
        connect(socket, &QLocalSocket::bytesWritten, this, [this, &client] { catchUp(client); });
        connect(
            socket, &QLocalSocket::disconnected, this, [this, socket] { forget(socket); }, Qt::QueuedConnection);
    }
}

void ControlServer::read(Client &client) {
    QLocalSocket *socket = client.socket;
    // A client that does not read its replies gets no more of them, until it does.
    while (socket->canReadLine() && socket->bytesToWrite() < longestClientBacklog) {
        const QByteArray line = socket->readLine().trimmed();
        if (line.isEmpty())
            continue;
        const auto parsed = parseRequest(line);
        if (const auto *bad = std::get_if<BadRequest>(&parsed))
            sendTo(socket, encodeLine(toJson(bad->id, {Reply::Code::Invalid, bad->message})));
        else
            serve(client, std::get<Request>(parsed));
    }
    if (socket->bytesAvailable() >= longestRequest && !socket->canReadLine()) {
        sendTo(socket, encodeLine(toJson(0, {Reply::Code::Invalid, "a request may have 1 MB at most"})));
        socket->readAll();
        socket->disconnectFromServer();
    }
    socket->flush();
}

void ControlServer::serve(Client &client, const Request &request) {
    if (request.verb == Verb::Status) {
        m_handler.checkFile();
        m_handler.findPorts();
        QJsonObject reply = toJson(request.id, {});
        reply["snapshot"] = toJson(m_handler.snapshot());
        sendTo(client.socket, encodeLine(reply));
    } else if (request.verb == Verb::Check || request.verb == Verb::Ports) {
        // These take a while, which the client can spend on the earlier replies. Not while another request waits,
        // since Qt would discard it if the client had gone.
        if (!client.socket->canReadLine())
            client.socket->flush();
        request.verb == Verb::Check ? m_handler.checkFile() : m_handler.findPorts();
        flush();
        sendTo(client.socket, encodeLine(toJson(request.id, {})));
    } else if (request.verb == Verb::Watch) {
        flush();
        client.watching = true;
        sendTo(client.socket, encodeLine(toJson(request.id, {})) + snapshotEvent());
    } else {
        client.owner |= request.verb == Verb::Own;
        m_handler.handle(
            request, [self = QPointer(this), socket = QPointer(client.socket), id = request.id](const Reply &reply) {
                if (!self)
                    return;
                self->flush(); // So that a watcher's state is as new as the reply.
                sendTo(socket, encodeLine(toJson(id, reply)));
            });
    }
}

void ControlServer::catchUp(Client &client) {
    if (client.socket->bytesToWrite() > 0)
        return;
    if (std::exchange(client.behind, false))
        sendTo(client.socket, snapshotEvent());
    if (client.socket->canReadLine())
        read(client);
}

void ControlServer::forget(QLocalSocket *socket) {
    const auto client = std::ranges::find(m_clients, socket, &Client::socket);
    if (client == m_clients.end())
        return;
    const bool owner = client->owner;
    m_clients.erase(client);
    socket->disconnect(this);
    socket->abort();
    socket->deleteLater();
    if (owner)
        m_handler.onOwnerLost();
}

bool ControlServer::scheduleFlush() {
    if (std::ranges::none_of(m_clients, &Client::watching))
        return false;
    if (!std::exchange(m_flushPending, true))
        QMetaObject::invokeMethod(this, &ControlServer::flush, Qt::QueuedConnection);
    return true;
}

void ControlServer::flush() {
    if (!std::exchange(m_flushPending, false))
        return;
    QByteArray events;
    if (std::exchange(m_snapshotChanged, false)) {
        events = snapshotEvent();
    } else {
        for (const int index : m_changedServices)
            events +=
                encodeLine({{"event", "service"}, {"index", index}, {"service", toJson(m_handler.service(index))}});
        const auto report = m_changedSteps.empty() ? std::nullopt : m_handler.shutdownReport();
        for (const int index : report ? m_changedSteps : std::set<int>())
            events += encodeLine({{"event", "step"},
                                  {"index", index},
                                  {"step", store::toJson(report->steps[index])},
                                  {"elapsed_ms", store::toJson(report->duration)},
                                  {"deadline_ms", store::toJson(report->deadline)}});
    }
    m_changedServices.clear();
    m_changedSteps.clear();
    for (Client &client : m_clients) {
        client.behind |= client.watching && client.socket->bytesToWrite() > longestClientBacklog;
        if (client.watching && !client.behind)
            sendTo(client.socket, events);
    }
}

QByteArray ControlServer::snapshotEvent() const {
    return encodeLine({{"event", "snapshot"}, {"snapshot", toJson(m_handler.snapshot())}});
}

} // namespace lastcall::control
