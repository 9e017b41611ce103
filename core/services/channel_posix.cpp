#include "core/services/channel.h"

#include "core/os/descriptor_posix.h"

#include <QSocketNotifier>

#include <sys/socket.h>

#include <array>
#include <cerrno>
#include <optional>

namespace lastcall::services {
namespace {

/// Not a QLocalSocket: that drops unread bytes when a write fails, and sends only from the event loop.
class SocketChannel final : public Channel {
public:
    explicit SocketChannel(int socket) : m_socket(socket), m_readable(socket, QSocketNotifier::Read) {
        connect(&m_readable, &QSocketNotifier::activated, this, &SocketChannel::read);
    }

    void write(std::string_view bytes) override {
        m_unsent += bytes;
        flush();
    }

private:
    void read() {
        static std::array<char, std::size_t{256} * 1024> buffer;
        const ssize_t count = ::recv(m_socket.get(), buffer.data(), buffer.size(), MSG_DONTWAIT);
        if (count > 0) {
            emit received({buffer.data(), static_cast<std::size_t>(count)});
        } else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
            m_readable.setEnabled(false);
            emit closed();
        }
    }

    void flush() {
        const ssize_t count = ::send(m_socket.get(), m_unsent.data(), m_unsent.size(), MSG_DONTWAIT | MSG_NOSIGNAL);
        if (count >= 0 || errno != EAGAIN)
            m_unsent = count >= 0 ? m_unsent.substr(static_cast<std::size_t>(count)) : std::string();
        if (m_unsent.empty())
            m_unsent.shrink_to_fit();
        else if (!m_writable)
            connect(&m_writable.emplace(m_socket.get(), QSocketNotifier::Write), &QSocketNotifier::activated, this,
                    &SocketChannel::flush);
        if (m_writable)
            m_writable->setEnabled(!m_unsent.empty());
    }

    os::Descriptor m_socket;
    QSocketNotifier m_readable;
    std::optional<QSocketNotifier> m_writable;
    std::string m_unsent;
};

} // namespace

std::unique_ptr<Channel> Channel::fromSocket(std::intptr_t socket) {
    return std::make_unique<SocketChannel>(static_cast<int>(socket));
}

} // namespace lastcall::services
