#include "core/keeper/command_io_posix.h"

#include <sys/socket.h>
#include <sys/un.h>

namespace lastcall::keeper {

os::Descriptor reopenBothWays(os::Descriptor end) {
    return end;
}

os::Descriptor reopenOutput(std::int64_t /*pid*/, std::int64_t /*outputId*/) {
    return {};
}

void widenPipe(int /*descriptor*/) {} // The kernel does so by itself.

bool hasBlockedReader(int /*slave*/) {
    return false;
}

// The socket lies beside the take-over socket, in a folder that only the user can enter.
NotifySocket::NotifySocket(const Context &context, std::int64_t serial)
    : m_socket(os::makeLocalSocket(SOCK_DGRAM)), m_address(context.takeOverAddress + '.' + std::to_string(serial)) {
    sockaddr_un name{};
    name.sun_family = AF_UNIX;
    const bool fits = m_address.copy(name.sun_path, sizeof name.sun_path - 1) == m_address.size();
    ::unlink(m_address.c_str());
    constexpr int room = 64 * 1024; // By default, messages are dropped once 4 KB are waiting.
    ::setsockopt(m_socket.get(), SOL_SOCKET, SO_RCVBUF, &room, sizeof room);
    if (!fits || ::bind(m_socket.get(), reinterpret_cast<const sockaddr *>(&name), sizeof name) != 0) {
        m_socket.reset();
        m_address.clear();
    }
}

NotifySocket::~NotifySocket() {
    ::unlink(m_address.c_str());
}

std::optional<std::string_view> NotifySocket::receive(std::span<char> buffer) {
    const ssize_t count = ::recv(m_socket.get(), buffer.data(), buffer.size(), MSG_DONTWAIT);
    return count < 0 ? std::nullopt : std::optional(std::string_view(buffer.data(), static_cast<std::size_t>(count)));
}

} // namespace lastcall::keeper
