#include "core/control/channel.h"

#include "core/os/input_watch_posix.h"

#include <QSocketNotifier>

#include <sys/socket.h>

#include <array>
#include <cerrno>
#include <functional>
#include <optional>
#include <unordered_map>
#include <utility>

namespace lastcall::control {
namespace {

/// Watches the sockets of all channels through one QSocketNotifier. Qt's event loop looks at every notifier in every
/// round, so one for each channel would make starting and stopping a large stack take quadratic time.
class SharedNotifier final : public QObject {
public:
    /// It lives for as long as any channel does.
    static std::shared_ptr<SharedNotifier> shared() {
        static std::weak_ptr<SharedNotifier> current;
        auto notifier = current.lock();
        if (!notifier)
            current = notifier = std::make_shared<SharedNotifier>();
        return notifier;
    }

    SharedNotifier() {
        connect(&m_notifier, &QSocketNotifier::activated, this, [this] {
            const auto keptAlive = shared();
            for (const int socket : m_watch.ready())
                if (const auto found = m_readers.find(socket); found != m_readers.end())
                    std::function(found->second)(); // A copy, since a reader may remove itself.
        });
    }

    bool add(int socket, std::function<void()> reader) {
        m_readers[socket] = std::move(reader);
        return m_watch.add(socket);
    }

    void remove(int socket) {
        if (m_readers.erase(socket) > 0)
            m_watch.remove(socket);
    }

private:
    os::InputWatch m_watch;
    QSocketNotifier m_notifier{m_watch.descriptor(), QSocketNotifier::Read};
    std::unordered_map<int, std::function<void()>> m_readers;
};

class SocketChannel final : public Channel {
public:
    explicit SocketChannel(int socket) : m_socket(socket) {
        os::setNonBlocking(socket); // macOS ignores MSG_DONTWAIT in a send.
        watch();
    }
    ~SocketChannel() override { m_notifier->remove(m_socket.get()); }

    void write(std::string_view bytes) override {
        m_unsent += bytes;
        flush();
    }
    std::size_t backlog() const override { return m_unsent.size(); }

    void setPaused(bool paused) override {
        if (std::exchange(m_paused, paused) == paused || m_closed)
            return;
        if (paused)
            m_notifier->remove(m_socket.get());
        else
            watch();
    }

private:
    void watch() {
        m_closed = !m_notifier->add(m_socket.get(), [this] { read(); });
        if (m_closed)
            QMetaObject::invokeMethod(this, &Channel::closed, Qt::QueuedConnection);
    }

    void read() {
        static std::array<char, std::size_t{256} * 1024> buffer;
        const ssize_t count = ::recv(m_socket.get(), buffer.data(), buffer.size(), MSG_DONTWAIT);
        if (count > 0) {
            emit received({buffer.data(), static_cast<std::size_t>(count)});
        } else if (count == 0 || (errno != EAGAIN && errno != EINTR)) {
            m_closed = true;
            m_notifier->remove(m_socket.get());
            emit closed();
        }
    }

    void flush() {
        const ssize_t count = ::send(m_socket.get(), m_unsent.data(), m_unsent.size(), MSG_NOSIGNAL);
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
    std::shared_ptr<SharedNotifier> m_notifier = SharedNotifier::shared();
    std::optional<QSocketNotifier> m_writable;
    std::string m_unsent;
    bool m_paused = false;
    bool m_closed = false;
};

} // namespace

std::unique_ptr<Channel> Channel::fromSocket(std::intptr_t socket) {
    return std::make_unique<SocketChannel>(static_cast<int>(socket));
}

} // namespace lastcall::control
