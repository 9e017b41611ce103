#include "core/os/local_peer.h"

#include <sys/socket.h>
#include <unistd.h>

#include <optional>

namespace lastcall::os {
namespace {

std::optional<ucred> peerCredentials(std::intptr_t socket) {
    ucred peer{};
    socklen_t size = sizeof peer;
    if (::getsockopt(static_cast<int>(socket), SOL_SOCKET, SO_PEERCRED, &peer, &size) != 0)
        return std::nullopt;
    return peer;
}

} // namespace

bool peerIsSameUser(std::intptr_t socket) {
    const auto peer = peerCredentials(socket);
    return peer && peer->uid == ::geteuid();
}

std::int64_t peerPid(std::intptr_t socket) {
    return peerCredentials(socket).value_or(ucred{}).pid;
}

} // namespace lastcall::os
