#include "core/os/listeners_linux.h"

#include "core/os/descriptor_posix.h"
#include "core/os/file.h"

#include <dirent.h>
#include <linux/inet_diag.h>
#include <linux/netlink.h>
#include <linux/sock_diag.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include <cerrno>
#include <charconv>
#include <cstring>
#include <memory>
#include <tuple>
#include <unordered_map>

namespace lastcall::os {
namespace {

Listener listenerFrom(const inet_diag_msg &entry) {
    Listener listener{.port = ntohs(entry.id.idiag_sport),
                      .ipv6 = entry.idiag_family == AF_INET6,
                      .id = entry.idiag_inode,
                      .ofOrdinaryUser = entry.idiag_uid != 0};
    std::memcpy(listener.address.data(), entry.id.idiag_src, listener.ipv6 ? 16 : 4);
    return listener;
}

/// Takes the kernel's answers up to the last. False after an error.
bool receiveListeners(int socket, std::vector<Listener> &found) {
    std::vector<char> buffer(32768);
    for (;;) {
        const ssize_t size = ::recv(socket, buffer.data(), buffer.size(), 0);
        if (size <= 0 && (size == 0 || errno != EINTR))
            return false;
        nlmsghdr header{};
        for (ssize_t at = 0; at + NLMSG_HDRLEN <= size; at += NLMSG_ALIGN(header.nlmsg_len)) {
            std::memcpy(&header, buffer.data() + at, sizeof header);
            const char *payload = buffer.data() + at + NLMSG_HDRLEN;
            if (header.nlmsg_type == NLMSG_DONE) {
                int status = 0;
                if (header.nlmsg_len >= NLMSG_LENGTH(sizeof status))
                    std::memcpy(&status, payload, sizeof status);
                return status == 0;
            }
            inet_diag_msg entry{};
            if (header.nlmsg_type != SOCK_DIAG_BY_FAMILY || header.nlmsg_len < NLMSG_LENGTH(sizeof entry))
                return false;
            std::memcpy(&entry, payload, sizeof entry);
            found.push_back(listenerFrom(entry));
        }
    }
}

bool askForListeners(int socket, std::uint8_t family, int port, std::vector<Listener> &found) {
    struct {
        nlmsghdr header;
        inet_diag_req_v2 body;
    } request{};
    request.header.nlmsg_len = sizeof request;
    request.header.nlmsg_type = SOCK_DIAG_BY_FAMILY;
    request.header.nlmsg_flags = NLM_F_REQUEST | NLM_F_DUMP;
    request.body.sdiag_family = family;
    request.body.sdiag_protocol = IPPROTO_TCP;
    request.body.idiag_states = 1U << TCP_LISTEN;
    request.body.id.idiag_sport = htons(static_cast<std::uint16_t>(port));
    return ::send(socket, &request, sizeof request, 0) == ssize_t{sizeof request} && receiveListeners(socket, found);
}

std::uint64_t numberIn(std::string_view text, int base) {
    std::uint64_t number = 0;
    std::from_chars(text.data(), text.data() + text.size(), number, base);
    return number;
}

/// A line of /proc/net/tcp or tcp6, whose columns are as in proc_net(5).
void addListenerOfLine(std::string_view line, std::vector<Listener> &found) {
    enum Column { Local = 1, SocketState = 3, User = 7, Inode = 9 };
    std::array<std::string_view, Inode + 1> columns;
    for (std::string_view &column : columns) {
        line.remove_prefix(std::min(line.find_first_not_of(' '), line.size()));
        column = line.substr(0, line.find(' '));
        line.remove_prefix(column.size());
    }
    const std::size_t digits = columns[Local].find(':');
    if (numberIn(columns[SocketState], 16) != TCP_LISTEN || (digits != 8 && digits != 32))
        return;
    Listener listener{.port = static_cast<int>(numberIn(columns[Local].substr(digits + 1), 16)),
                      .ipv6 = digits == 32,
                      .id = numberIn(columns[Inode], 10),
                      .ofOrdinaryUser = numberIn(columns[User], 10) != 0};
    for (std::size_t at = 0; at < digits; at += 8) {
        const auto word = static_cast<std::uint32_t>(numberIn(columns[Local].substr(at, 8), 16));
        std::memcpy(listener.address.data() + (at / 2), &word, sizeof word);
    }
    found.push_back(listener);
}

} // namespace

std::vector<Listener> listenersInProc(int port) {
    std::vector<Listener> found;
    for (const char *path : {"/proc/net/tcp", "/proc/net/tcp6"}) {
        const File file(path, File::Mode::Read);
        std::string text;
        for (std::string more; file && !(more = file.readAt(std::ssize(text), 65536)).empty();)
            text += more;
        for (std::size_t start = 0, end = 0; (end = text.find('\n', start)) != std::string::npos; start = end + 1)
            addListenerOfLine(std::string_view(text).substr(start, end - start), found);
    }
    std::erase_if(found, [port](const Listener &listener) { return port != 0 && listener.port != port; });
    return found;
}

std::vector<Listener> listListeners(int port) {
    const Descriptor socket(::socket(AF_NETLINK, SOCK_DGRAM | SOCK_CLOEXEC, NETLINK_SOCK_DIAG));
    std::vector<Listener> found;
    if (!socket || !askForListeners(socket.get(), AF_INET, port, found) ||
        !askForListeners(socket.get(), AF_INET6, port, found))
        return listenersInProc(port);
    std::erase_if(found, [port](const Listener &listener) { return port != 0 && listener.port != port; });
    return found;
}

void findHolders(std::vector<Listener> &listeners, const std::vector<std::int64_t> &pids) {
    constexpr std::string_view prefix = "socket:[";
    std::unordered_map<std::uint64_t, Listener *> sought;
    for (Listener &listener : listeners)
        if (listener.pid == 0)
            sought.emplace(listener.id, &listener);
    for (auto pid = pids.begin(); pid != pids.end() && !sought.empty(); ++pid) {
        const std::string path = "/proc/" + std::to_string(*pid) + "/fd";
        const std::unique_ptr<DIR, int (*)(DIR *)> folder(::opendir(path.c_str()), ::closedir);
        while (const dirent *entry = folder && !sought.empty() ? ::readdir(folder.get()) : nullptr) {
            std::array<char, 32> target{};
            if (entry->d_name[0] != '.')
                std::ignore = ::readlinkat(::dirfd(folder.get()), entry->d_name, target.data(), target.size() - 1);
            const std::string_view link(target.data());
            if (!link.starts_with(prefix))
                continue;
            if (const auto held = sought.extract(numberIn(link.substr(prefix.size()), 10)))
                held.mapped()->pid = *pid;
        }
    }
}

std::string holderName(std::int64_t pid) {
    const File file("/proc/" + std::to_string(pid) + "/comm", File::Mode::Read);
    const std::string name = file ? file.readAt(0, 64) : std::string();
    return name.substr(0, name.find('\n'));
}

} // namespace lastcall::os
