#include "core/os/local_peer.h"

#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

namespace lastcall::os {

bool peerIsSameUser(std::intptr_t socket) {
    uid_t user = 0;
    gid_t group = 0;
    return ::getpeereid(static_cast<int>(socket), &user, &group) == 0 && user == ::geteuid();
}

std::int64_t peerPid(std::intptr_t socket) {
    pid_t pid = 0;
    socklen_t size = sizeof pid;
    return ::getsockopt(static_cast<int>(socket), SOL_LOCAL, LOCAL_PEERPID, &pid, &size) == 0 ? pid : 0;
}

} // namespace lastcall::os
