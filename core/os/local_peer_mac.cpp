#include "core/os/local_peer.h"

#include <unistd.h>

namespace lastcall::os {

bool peerIsSameUser(std::intptr_t socket) {
    uid_t user = 0;
    gid_t group = 0;
    return ::getpeereid(static_cast<int>(socket), &user, &group) == 0 && user == ::geteuid();
}

} // namespace lastcall::os
