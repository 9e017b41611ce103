#include "core/hooks/notify_socket.h"

#include <cstddef>
#include <cstdlib>

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/time.h>
#include <sys/un.h>
#include <unistd.h>

namespace lastcall::hooks {

std::function<void(const std::string &)> supervisorChannel() {
    const char *variable = std::getenv("NOTIFY_SOCKET");
    std::string path = variable != nullptr ? variable : "";
    sockaddr_un address{};
    if (path.size() < 2 || path.size() >= sizeof address.sun_path || (path[0] != '/' && path[0] != '@'))
        return {};
    if (path[0] == '@')
        path[0] = '\0';
    address.sun_family = AF_UNIX;
    path.copy(static_cast<char *>(address.sun_path), path.size());
    const auto length = static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) + path.size());
    return [address, length](const std::string &message) {
        const int sender = socket(AF_UNIX, SOCK_DGRAM, 0);
        if (sender < 0)
            return;
        fcntl(sender, F_SETFD, FD_CLOEXEC);
        // The receiver's queue is short, so a full one is worth a brief wait.
        const timeval patience{.tv_sec = 0, .tv_usec = 100'000};
        setsockopt(sender, SOL_SOCKET, SO_SNDTIMEO, &patience, sizeof patience);
        sendto(sender, message.data(), message.size(), 0, reinterpret_cast<const sockaddr *>(&address), length);
        close(sender);
    };
}

} // namespace lastcall::hooks
