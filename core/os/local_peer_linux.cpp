#include "core/os/local_peer.h"

#include <sys/socket.h>
#include <unistd.h>

namespace lastcall::os {

bool peerIsSameUser(std::intptr_t socket) {
    ucred peer{};
    socklen_t size = sizeof peer;
    return ::getsockopt(static_cast<int>(socket), SOL_SOCKET, SO_PEERCRED, &peer, &size) == 0 &&
           peer.uid == ::geteuid();
}

} // namespace lastcall::os
