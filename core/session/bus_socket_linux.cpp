#include "core/session/bus_socket_linux.h"

#include <QDir>
#include <QList>

#include <array>
#include <csignal>
#include <cstddef>
#include <cstring>

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

namespace lastcall::session {
namespace {

QList<QByteArray> busAddresses(BusKind kind) {
    const QByteArray given = qgetenv(kind == BusKind::System ? "DBUS_SYSTEM_BUS_ADDRESS" : "DBUS_SESSION_BUS_ADDRESS");
    if (!given.isEmpty())
        return given.split(';');
    if (kind == BusKind::System)
        return {"unix:path=/run/dbus/system_bus_socket"};
    const QByteArray runtime = qgetenv("XDG_RUNTIME_DIR");
    if (!runtime.startsWith('/'))
        return {};
    return {"unix:path=" + (runtime + "/bus").toPercentEncoding("/", "~")};
}

/// What goes into sun_path, or nothing for the transports that launch a program or cross a network.
QByteArray socketName(const QByteArray &address) {
    if (!address.startsWith("unix:"))
        return {};
    for (const QByteArray &pair : address.mid(address.indexOf(':') + 1).split(',')) {
        const QByteArray value = QByteArray::fromPercentEncoding(pair.mid(pair.indexOf('=') + 1));
        if (pair.startsWith("path="))
            return value;
        if (pair.startsWith("abstract="))
            return '\0' + value;
    }
    return {};
}

/// Connects and asks which ways of signing in there are, which any bus answers. Returns the descriptor, or -1.
int sendGreeting(const QByteArray &name) {
    sockaddr_un target{};
    const auto length = static_cast<std::size_t>(name.size());
    if (length == 0 || length >= sizeof target.sun_path)
        return -1;
    target.sun_family = AF_UNIX;
    std::memcpy(target.sun_path, name.constData(), length);

    const int descriptor = ::socket(AF_UNIX, SOCK_STREAM | SOCK_NONBLOCK | SOCK_CLOEXEC, 0);
    if (descriptor < 0)
        return -1;
    const QByteArray greeting = '\0' + QByteArray("AUTH\r\n");
    const auto size = static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) + length);
    if (::connect(descriptor, reinterpret_cast<const sockaddr *>(&target), size) == 0 &&
        ::send(descriptor, greeting.constData(), greeting.size(), MSG_NOSIGNAL) == greeting.size())
        return descriptor;
    ::close(descriptor);
    return -1;
}

/// Tells one listening socket from every other, whatever links lead to it. Empty for what is no Unix socket.
QByteArray peerOf(int descriptor) {
    sockaddr_un peer{};
    socklen_t size = sizeof peer;
    if (::getpeername(descriptor, reinterpret_cast<sockaddr *>(&peer), &size) != 0 || peer.sun_family != AF_UNIX)
        return {};
    return {static_cast<const char *>(peer.sun_path), static_cast<qsizetype>(size - offsetof(sockaddr_un, sun_path))};
}

} // namespace

void resumeOnInputFrom(const QString &address) {
    // Qt does not tell its descriptor. It is the one that leads to the same place as a connection of our own.
    const int own = sendGreeting(socketName(address.toUtf8()));
    if (own < 0)
        return;
    const QByteArray bus = peerOf(own);
    ::close(own);
    for (const QString &name :
         QDir("/proc/self/fd").entryList(QDir::AllEntries | QDir::System | QDir::NoDotAndDotDot)) {
        const int descriptor = name.toInt();
        if (!bus.isEmpty() && peerOf(descriptor) == bus && ::fcntl(descriptor, F_SETSIG, SIGCONT) == 0 &&
            ::fcntl(descriptor, F_SETOWN, ::getpid()) == 0)
            ::fcntl(descriptor, F_SETFL, ::fcntl(descriptor, F_GETFL) | O_ASYNC);
    }
}

BusSocket::~BusSocket() {
    hangUp();
}

void BusSocket::knock(BusKind kind) {
    for (const QByteArray &address : busAddresses(kind)) {
        const int descriptor = sendGreeting(socketName(address));
        if (descriptor < 0)
            continue;
        m_notifier = std::make_unique<QSocketNotifier>(descriptor, QSocketNotifier::Read);
        connect(m_notifier.get(), &QSocketNotifier::activated, this, [this, address] { readAnswer(address); });
        return;
    }
    emit unreachable();
}

void BusSocket::readAnswer(const QByteArray &address) {
    std::array<char, 256> answer{};
    const bool spoke = ::read(static_cast<int>(m_notifier->socket()), answer.data(), answer.size()) > 0;
    const QString text = QString::fromUtf8(address);
    hangUp();
    if (spoke)
        emit answered(text);
    else
        emit unreachable();
}

void BusSocket::hangUp() {
    if (!m_notifier)
        return;
    const auto descriptor = static_cast<int>(m_notifier->socket());
    m_notifier.reset();
    ::close(descriptor);
}

} // namespace lastcall::session
