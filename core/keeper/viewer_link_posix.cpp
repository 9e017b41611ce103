#include "core/keeper/viewer_link_posix.h"

#include "core/keeper/link_posix.h"
#include "core/os/local_peer.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <termios.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <utility>

namespace lastcall::keeper {
namespace {

std::array<char, std::size_t{16} * 1024> viewerBuffer;

class WatchedLink : public ViewerLink {
public:
    WatchedLink(os::Descriptor descriptor, std::vector<const Watched *> &all)
        : m_descriptor(std::move(descriptor)), m_watched{m_descriptor.get()}, m_all(all) {
        all.push_back(&m_watched);
    }
    WatchedLink(const WatchedLink &) = delete;
    ~WatchedLink() override { std::erase(m_all, &m_watched); }

    std::optional<std::string_view> receive() override {
        const ssize_t count = ::read(descriptor(), viewerBuffer.data(), viewerBuffer.size());
        if (count == 0 || (count < 0 && errno != EAGAIN))
            return std::nullopt;
        return std::string_view(viewerBuffer.data(), static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
    }

protected:
    int descriptor() const { return m_descriptor.get(); }
    std::vector<const Watched *> &all() const { return m_all; }
    /// Takes the result of writing `bytes`, and returns how many were taken.
    std::size_t noteSent(ssize_t count, std::string_view bytes) {
        m_watched.full = count < std::ssize(bytes);
        return static_cast<std::size_t>(std::max<ssize_t>(count, 0));
    }

private:
    os::Descriptor m_descriptor;
    Watched m_watched;
    std::vector<const Watched *> &m_all;
};

/// A viewer that SIGSTOP holds cannot ask for its terminal back, though its shell has it then. Most shells show that by
/// setting their own modes. For the others the viewer is looked up, which is slow, and so waits until a key has had its
/// echo.
class BorrowedTerminal final : public WatchedLink {
public:
    BorrowedTerminal(os::Descriptor terminal, std::int64_t lender, std::vector<const Watched *> &all)
        : WatchedLink(std::move(terminal), all), m_lender(lender) {}

    std::size_t send(std::string_view bytes) override {
        return noteSent(isRaw() ? ::write(descriptor(), bytes.data(), bytes.size()) : 0, bytes);
    }

    std::optional<std::string_view> receive() override {
        if (!isRaw() || (std::exchange(m_gaveKeys, false) && !lenderRuns()))
            return std::nullopt;
        const std::optional<std::string_view> keys = WatchedLink::receive();
        m_gaveKeys = keys && !keys->empty();
        return keys;
    }

private:
    bool isRaw() const {
        termios modes{};
        return ::tcgetattr(descriptor(), &modes) == 0 && (modes.c_oflag & OPOST) == 0;
    }

    bool lenderRuns() const {
        const auto lender = os::processInfo(m_lender);
        return lender && !lender->suspended;
    }

    std::int64_t m_lender;
    bool m_gaveKeys = false;
};

class SocketViewer final : public WatchedLink {
public:
    using WatchedLink::WatchedLink;

    std::size_t send(std::string_view bytes) override {
        return noteSent(::send(descriptor(), bytes.data(), bytes.size(), MSG_NOSIGNAL), bytes);
    }

    /// What a socket has taken can be read after the keeper's exit. Linux gives at most twice the usual room, by
    /// default.
    void sendLast(std::string_view bytes) override {
        constexpr int room = 1024 * 1024;
        ::setsockopt(descriptor(), SOL_SOCKET, SO_SNDBUF, &room, sizeof room);
        send(bytes);
    }

    std::unique_ptr<ViewerLink> borrow(const Lend &offer) override {
        // In another container, the same path names another terminal.
        struct stat status {};
        if (::stat(offer.path.c_str(), &status) != 0 || !S_ISCHR(status.st_mode) ||
            static_cast<std::int64_t>(status.st_dev) != offer.device ||
            static_cast<std::int64_t>(status.st_ino) != offer.inode)
            return nullptr;
        os::Descriptor terminal(::open(offer.path.c_str(), O_RDWR | O_NOCTTY | O_NONBLOCK | O_CLOEXEC));
        const std::int64_t lender = os::peerPid(descriptor());
        return terminal && lender > 0 ? std::make_unique<BorrowedTerminal>(std::move(terminal), lender, all())
                                      : nullptr;
    }
};

} // namespace

std::unique_ptr<ViewerLink> connectToViewer(const std::string &address, std::vector<const Watched *> &watched) {
    os::Descriptor socket = connectToOwnProcess(address);
    return socket ? std::make_unique<SocketViewer>(std::move(socket), watched) : nullptr;
}

} // namespace lastcall::keeper
