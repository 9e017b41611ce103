#include "core/keeper/command_io_posix.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/stat.h>
#include <sys/un.h>

#include <array>
#include <cerrno>
#include <charconv>
#include <cstddef>
#include <cstring>

namespace lastcall::keeper {
namespace {

/// A service may switch to another user, so processes of the tree may notify whichever user they run as.
bool mayNotify(const ucred &sender) {
    if (sender.uid == ::geteuid())
        return true;
    for (auto process = os::processInfo(sender.pid); process; process = os::processInfo(process->parent))
        if (process->parent == os::ownPid())
            return true;
    return false;
}

} // namespace

os::Descriptor reopenBothWays(os::Descriptor end) {
    // Not a string, since each page that the fork server writes to has to be copied after each fork.
    constexpr std::string_view folder = "/proc/self/fd/";
    std::array<char, 32> path{};
    std::to_chars(&path[folder.copy(path.data(), folder.size())], &path.back(), end.get());
    os::Descriptor both(::open(path.data(), O_RDWR | O_CLOEXEC));
    return both ? std::move(both) : std::move(end);
}

os::Descriptor reopenOutput(std::int64_t pid, std::int64_t outputId) {
    for (const char *stream : {"/fd/1", "/fd/2"}) {
        const std::string path = "/proc/" + std::to_string(pid) + stream;
        struct stat status {};
        if (::stat(path.c_str(), &status) == 0 && S_ISFIFO(status.st_mode) && std::cmp_equal(status.st_ino, outputId))
            return os::Descriptor(::open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
    }
    return {};
}

void widenPipe(int descriptor) {
    ::fcntl(descriptor, F_SETPIPE_SZ, 512 * 1024);
}

bool hasBlockedReader(int slave) {
    // Linux lets one reader into a terminal at a time. A read of no bytes takes nothing, and fails only if it must
    // queue.
    char unused = 0;
    return ::read(slave, &unused, 0) < 0 && errno == EAGAIN;
}

NotifySocket::NotifySocket(const Context &context, std::int64_t serial)
    : m_socket(os::makeLocalSocket(SOCK_DGRAM)),
      m_address("@lastcall/" + context.token + '/' + std::to_string(serial)) {
    const int on = 1;
    ::setsockopt(m_socket.get(), SOL_SOCKET, SO_PASSCRED, &on, sizeof on);
    sockaddr_un name{};
    name.sun_family = AF_UNIX;
    const std::size_t size = offsetof(sockaddr_un, sun_path) + m_address.copy(name.sun_path, sizeof name.sun_path);
    name.sun_path[0] = '\0';
    if (::bind(m_socket.get(), reinterpret_cast<const sockaddr *>(&name), static_cast<socklen_t>(size)) != 0) {
        m_socket.reset();
        m_address.clear();
    }
}

NotifySocket::~NotifySocket() = default;

std::optional<std::string_view> NotifySocket::receive(std::span<char> buffer) {
    // A BARRIER=1 message comes with a descriptor, and its sender waits until that is closed. This buffer has room for
    // the credentials alone, so the kernel closes it.
    alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof(ucred))> control{};
    iovec part{buffer.data(), buffer.size()};
    msghdr header{.msg_iov = &part, .msg_iovlen = 1, .msg_control = control.data(), .msg_controllen = control.size()};
    const ssize_t count = ::recvmsg(m_socket.get(), &header, MSG_DONTWAIT);
    if (count < 0)
        return std::nullopt;
    const cmsghdr *credentials = CMSG_FIRSTHDR(&header);
    if (!credentials || credentials->cmsg_type != SCM_CREDENTIALS)
        return std::string_view();
    ucred sender{};
    std::memcpy(&sender, CMSG_DATA(credentials), sizeof sender);
    return std::string_view(buffer.data(), mayNotify(sender) ? static_cast<std::size_t>(count) : 0);
}

} // namespace lastcall::keeper
