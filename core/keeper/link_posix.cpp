#include "core/keeper/link_posix.h"

#include "core/keeper/spawn_posix.h"
#include "core/os/file.h"
#include "core/os/local_peer.h"
#include "core/os/process_control_posix.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

namespace lastcall::keeper {
namespace {

/// One byte, with room for one descriptor.
struct Envelope {
    Envelope() {
        header.msg_iov = &part;
        header.msg_iovlen = 1;
        header.msg_control = control.data();
        header.msg_controllen = control.size();
    }
    Envelope(const Envelope &) = delete;

    char byte = 0;
    iovec part{&byte, 1};
    alignas(cmsghdr) std::array<char, 32> control{};
    msghdr header{};
};

} // namespace

bool sendByte(int socket, char byte, int attached) {
    Envelope envelope;
    envelope.byte = byte;
    cmsghdr *rights = CMSG_FIRSTHDR(&envelope.header);
    rights->cmsg_level = SOL_SOCKET;
    rights->cmsg_type = SCM_RIGHTS;
    rights->cmsg_len = CMSG_LEN(sizeof attached);
    std::memcpy(CMSG_DATA(rights), &attached, sizeof attached);
    envelope.header.msg_controllen = attached < 0 ? 0 : CMSG_SPACE(sizeof attached);
    if (attached < 0) // macOS refuses a buffer of no length.
        envelope.header.msg_control = nullptr;
    return ::sendmsg(socket, &envelope.header, MSG_NOSIGNAL) == 1;
}

std::optional<char> receiveByte(int socket, os::Descriptor &attached) {
    Envelope envelope;
    ssize_t count = 0;
    while ((count = ::recvmsg(socket, &envelope.header, 0)) < 0 && errno == EINTR) {
    }
    if (count != 1)
        return std::nullopt;
    if (const cmsghdr *rights = CMSG_FIRSTHDR(&envelope.header); rights && rights->cmsg_type == SCM_RIGHTS) {
        int number = -1;
        std::memcpy(&number, CMSG_DATA(rights), sizeof number);
        attached = os::Descriptor(number);
    }
    return envelope.byte;
}

os::Descriptor connectToOwnProcess(const std::string &address) {
    os::Descriptor socket = os::makeLocalSocket(SOCK_STREAM);
    os::setNonBlocking(socket.get());
    sockaddr_un target{};
    target.sun_family = AF_UNIX;
    address.copy(target.sun_path, sizeof target.sun_path - 1);
    const bool connected = ::connect(socket.get(), reinterpret_cast<const sockaddr *>(&target), sizeof target) == 0;
    return connected && os::peerIsSameUser(socket.get()) ? std::move(socket) : os::Descriptor();
}

SocketLink::SocketLink(os::Descriptor socket) : m_socket(std::move(socket)) {
    if (m_socket) // macOS ignores MSG_DONTWAIT in a send.
        os::setNonBlocking(m_socket.get());
}

bool SocketLink::engineAlive() {
    pollfd state{.fd = m_socket.get(), .events = POLLIN};
    return m_socket && ::poll(&state, 1, 0) >= 0 && (state.revents & (POLLHUP | POLLERR)) == 0;
}

std::size_t SocketLink::send(std::string_view bytes) {
    const ssize_t count = ::send(m_socket.get(), bytes.data(), bytes.size(), MSG_NOSIGNAL);
    return count > 0 ? static_cast<std::size_t>(count) : 0;
}

bool SocketLink::reconnect(const std::string &address) {
    os::Descriptor socket = connectToOwnProcess(address);
    if (!socket)
        return false;
    m_socket = std::move(socket);
    return true;
}

bool SocketLink::startEngine(const Context &context) {
    // The new engine inherits this lock, and so holds it for as long as it lives.
    const os::File lock(context.tablePath, os::File::Mode::Read);
    if (context.takeOverCommand.empty() || !lock || lock.tryLock() == os::File::Lock::Busy)
        return false;
    const std::vector<char *> arguments = pointersTo(context.takeOverCommand);
    if (os::forkSibling() == 0) {
        ::setsid();
        ::fcntl(static_cast<int>(lock.handle()), F_SETFD, 0);
        // SIGTERM, SIGHUP and the like stay ignored: the new engine is there to shut down, and a logout must not cut
        // that short.
        setChildSignal(SIG_DFL);
        ::execv(arguments.front(), arguments.data());
        ::_exit(127);
    }
    return true;
}

} // namespace lastcall::keeper
