#include "core/control/terminal_client.h"

#include "core/control/listening.h"

#include <QRandomGenerator>

namespace lastcall::control {
namespace {

constexpr std::size_t mostUnsentKeys = std::size_t{1024} * 1024;

} // namespace

TerminalClient::TerminalClient(StackClient &stack, QString service, screen::Size size, QObject *parent)
    : QObject(parent), m_stack(stack), m_service(std::move(service)), m_room(size),
      m_server([this](std::unique_ptr<Channel> channel) { accept(std::move(channel)); }) {
    connect(&stack, &StackClient::snapshotChanged, this, &TerminalClient::follow);
    connect(&stack, &StackClient::serviceChanged, this, &TerminalClient::follow);
    QMetaObject::invokeMethod(this, &TerminalClient::follow, Qt::QueuedConnection);
}

void TerminalClient::type(QByteArrayView keys) {
    m_lent = false;
    if (m_channel && m_channel->backlog() < mostUnsentKeys)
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
        QMetaObject::invokeMethod(this, &TerminalClient::deliver, Qt::QueuedConnection);
    if (paused && m_channel)
        m_channel->setPaused(true);
}

void TerminalClient::follow() {
    const QList<ServiceStatus> &services = m_stack.snapshot().services;
    const auto service = std::ranges::find(services, m_service, &ServiceStatus::name);
    if (m_channel || !m_stack.isConnected() || service == services.end() || !service->terminal ||
        std::exchange(m_askedKeeper, service->keeperPid) == service->keeperPid)
        return;
    m_hasShownEnd = false;
    // Each keeper gets an address of its own, so that one which has ended meanwhile cannot be taken for this one.
    m_server.close();
    const QString name = 'v' + QString::number(QRandomGenerator::system()->generate(), 36);
    if (const auto problem = listenPrivately(m_server, store::socketAddress(m_stack.paths().runtimeFolder(), name))) {
        emit failed(*problem);
        return;
    }
    // A refusal means that the run has ended meanwhile. The next one is asked when it comes.
    m_stack.attach(m_service, m_server.serverName());
}

void TerminalClient::accept(std::unique_ptr<Channel> channel) {
    if (m_channel)
        return;
    m_channel = channel.release();
    m_channel->setParent(this);
    m_channel->setPaused(m_paused);
    m_decoder = {};
    m_shown = 0;
    connect(m_channel, &Channel::received, this, [this](std::string_view bytes) {
        m_decoder.feed(bytes);
        deliver();
    });
    connect(m_channel, &Channel::closed, this, &TerminalClient::onClosed, Qt::QueuedConnection);
    send(keeper::Resize{m_room, m_rigid});
    m_server.close(); // So that a viewer that is killed leaves no socket behind.
}

/// The channel reads on only when all that it has read has been passed on. So its end comes after the last output.
void TerminalClient::deliver() {
    const QPointer alive(this);
    for (std::optional<keeper::Message> message; alive && !m_paused && (message = m_decoder.next());) {
        const auto *keys = std::get_if<keeper::Keys>(&*message);
        if (std::exchange(m_lent, false) || keys)
            emit returned(keys ? QByteArray::fromStdString(keys->bytes) : QByteArray());
        if (!alive)
            return;
        if (const auto *shown = std::get_if<keeper::Shown>(&*message)) {
            show(*shown);
        } else if (const auto *farewell = std::get_if<keeper::Farewell>(&*message)) {
            m_hasShownEnd = true;
            emit ended(QByteArray::fromStdString(farewell->wayBelow));
        }
    }
    if (alive && m_channel)
        m_channel->setPaused(m_paused);
}

void TerminalClient::show(const keeper::Shown &shown) {
    const QPointer alive(this);
    ++m_shown;
    if (const screen::Size size = shown.size.bounded(); std::exchange(m_size, size) != size)
        emit resized(size);
    if (alive && shown.restart)
        emit restarted();
    if (alive && !shown.bytes.empty())
        emit output(QByteArray::fromStdString(shown.bytes));
}

void TerminalClient::onClosed() {
    std::exchange(m_channel, nullptr)->deleteLater();
    if (std::exchange(m_lent, false))
        emit returned({});
    follow();
    emit detached();
}

void TerminalClient::send(keeper::Message message) {
    if (m_channel)
        m_channel->write(keeper::encode(std::move(message)));
}

} // namespace lastcall::control
