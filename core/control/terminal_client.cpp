#include "core/control/terminal_client.h"

#include "core/os/local_peer.h"

#include <QLocalSocket>
#include <QRandomGenerator>

namespace lastcall::control {
namespace {

/// Reading no further ahead than this leaves the keeper to notice a viewer that is behind.
constexpr qint64 readAhead = qint64{64} * 1024;
constexpr qint64 mostUnsentKeys = qint64{1024} * 1024;

} // namespace

TerminalClient::TerminalClient(StackClient &stack, QString service, screen::Size size, QObject *parent)
    : QObject(parent), m_stack(stack), m_service(std::move(service)), m_room(size) {
    m_server.setSocketOptions(store::socketNeedsAccessOption() ? QLocalServer::UserAccessOption
                                                               : QLocalServer::NoOptions);
    connect(&m_server, &QLocalServer::newConnection, this, &TerminalClient::accept);
    connect(&stack, &StackClient::snapshotChanged, this, &TerminalClient::follow);
    connect(&stack, &StackClient::serviceChanged, this, &TerminalClient::follow);
    QMetaObject::invokeMethod(this, &TerminalClient::follow, Qt::QueuedConnection);
}

TerminalClient::~TerminalClient() {
    if (m_socket)
        m_socket->disconnect(this);
}

void TerminalClient::type(QByteArrayView keys) {
    m_lent = false;
    if (m_socket && m_socket->bytesToWrite() < mostUnsentKeys)
        send(keeper::Keys{std::string(keys.begin(), keys.end())});
}

void TerminalClient::resize(screen::Size size) {
    if (std::exchange(m_room, size) != size)
        send(keeper::Resize{size, m_rigid});
}

void TerminalClient::lend(keeper::Lend offer) {
    m_lent = true;
    offer.shown = m_shown;
    send(std::move(offer));
}

void TerminalClient::setPaused(bool paused) {
    if (std::exchange(m_paused, paused) && !paused)
        QMetaObject::invokeMethod(this, &TerminalClient::read, Qt::QueuedConnection);
}

void TerminalClient::follow() {
    const QList<ServiceStatus> &services = m_stack.snapshot().services;
    const auto service = std::ranges::find(services, m_service, &ServiceStatus::name);
    if (m_socket || !m_stack.isConnected() || service == services.end() || !service->terminal ||
        std::exchange(m_askedKeeper, service->keeperPid) == service->keeperPid)
        return;
    if (!m_server.isListening()) {
        const QString name = 'v' + QString::number(QRandomGenerator::system()->generate(), 36);
        const QString address = store::socketAddress(m_stack.paths().runtimeFolder(), name);
        const std::optional<QString> problem = store::prepareSocket(address);
        if (problem || !m_server.listen(address)) {
            emit failed(problem.value_or("cannot listen at " + address + ": " + m_server.errorString()));
            return;
        }
    }
    // A refusal means that the run has ended meanwhile. The next one is asked when it comes.
    m_stack.attach(m_service, m_server.serverName());
}

void TerminalClient::accept() {
    while (QLocalSocket *socket = m_server.nextPendingConnection()) {
        if (m_socket || !os::peerIsSameUser(socket->socketDescriptor())) {
            socket->abort();
            socket->deleteLater();
            continue;
        }
        m_socket = socket;
        m_decoder = {};
        m_shown = 0;
        socket->setParent(this);
        socket->setReadBufferSize(readAhead);
        connect(socket, &QLocalSocket::readyRead, this, &TerminalClient::read);
        connect(socket, &QLocalSocket::disconnected, this, &TerminalClient::onClosed, Qt::QueuedConnection);
        send(keeper::Resize{m_room, m_rigid});
    }
    // So that a viewer that is killed leaves no socket behind.
    if (m_socket)
        m_server.close();
}

void TerminalClient::read() {
    if (!m_socket || m_paused || m_socket->bytesAvailable() == 0)
        return;
    const QByteArray bytes = m_socket->readAll();
    m_decoder.feed({bytes.data(), static_cast<std::size_t>(bytes.size())});
    const QPointer alive(this);
    for (std::optional<keeper::Message> message; alive && (message = m_decoder.next());) {
        const auto *keys = std::get_if<keeper::Keys>(&*message);
        if (std::exchange(m_lent, false) || keys)
            emit returned(keys ? QByteArray::fromStdString(keys->bytes) : QByteArray());
        const auto *shown = std::get_if<keeper::Shown>(&*message);
        if (!alive || !shown)
            continue;
        ++m_shown;
        if (const screen::Size size = shown->size.bounded(); std::exchange(m_size, size) != size)
            emit resized(size);
        if (alive && shown->restart)
            emit restarted();
        if (alive && !shown->bytes.empty())
            emit output(QByteArray::fromStdString(shown->bytes));
    }
}

void TerminalClient::onClosed() {
    const QPointer alive(this);
    const bool paused = std::exchange(m_paused, false);
    read();
    if (!alive || !m_socket)
        return;
    m_paused |= paused;
    m_socket->disconnect(this);
    std::exchange(m_socket, nullptr)->deleteLater();
    if (std::exchange(m_lent, false))
        emit returned({});
    follow();
    emit detached();
}

void TerminalClient::send(keeper::Message message) {
    if (!m_socket || m_socket->state() != QLocalSocket::ConnectedState)
        return;
    const std::string frame = keeper::encode(std::move(message));
    m_socket->write(frame.data(), std::ssize(frame));
    m_socket->flush();
}

} // namespace lastcall::control
