#include "core/os/listeners.h"

#include "core/os/descriptor_posix.h"
#include "core/os/process_table.h"

#include <libproc.h>
#include <netinet/in.h>
#include <sys/param.h>
#include <sys/proc_info.h>
#include <sys/socket.h>

#include <cerrno>
#include <cstring>

namespace lastcall::os {
namespace {

void addListenersOf(pid_t pid, int port, std::vector<Listener> &found) {
    const int room = ::proc_pidinfo(pid, PROC_PIDLISTFDS, 0, nullptr, 0);
    if (room <= 0)
        return;
    std::vector<proc_fdinfo> descriptors(static_cast<std::size_t>(room) / sizeof(proc_fdinfo));
    const int size = ::proc_pidinfo(pid, PROC_PIDLISTFDS, 0, descriptors.data(), room);
    descriptors.resize(size > 0 ? static_cast<std::size_t>(size) / sizeof(proc_fdinfo) : 0);
    for (const proc_fdinfo &descriptor : descriptors) {
        socket_fdinfo info{};
        if (descriptor.proc_fdtype != PROX_FDTYPE_SOCKET ||
            ::proc_pidfdinfo(pid, descriptor.proc_fd, PROC_PIDFDSOCKETINFO, &info, sizeof info) != int{sizeof info} ||
            info.psi.soi_kind != SOCKINFO_TCP || info.psi.soi_proto.pri_tcp.tcpsi_state != TSI_S_LISTEN)
            continue;
        const in_sockinfo &local = info.psi.soi_proto.pri_tcp.tcpsi_ini;
        const std::uint16_t number = ntohs(static_cast<std::uint16_t>(local.insi_lport));
        Listener listener{.port = number,
                          .ipv6 = (local.insi_vflag & INI_IPV6) != 0,
                          .id = (static_cast<std::uint64_t>(pid) << 16U) | number,
                          .pid = pid};
        if (listener.ipv6)
            std::memcpy(listener.address.data(), &local.insi_laddr.ina_6, 16);
        else
            std::memcpy(listener.address.data(), &local.insi_laddr.ina_46.i46a_addr4, 4);
        if (port == 0 || listener.port == port)
            found.push_back(listener);
    }
}

/// With SO_REUSEADDR, a bind fails for a socket on the very same address, and not for a connection that lingers.
bool isBound(const Listener &place) {
    const Descriptor socket(::socket(place.ipv6 ? AF_INET6 : AF_INET, SOCK_STREAM, 0));
    const int on = 1;
    ::setsockopt(socket.get(), SOL_SOCKET, SO_REUSEADDR, &on, sizeof on);
    sockaddr_in four{};
    sockaddr_in6 six{};
    four.sin_family = AF_INET;
    six.sin6_family = AF_INET6;
    four.sin_port = six.sin6_port = htons(static_cast<std::uint16_t>(place.port));
    std::memcpy(&four.sin_addr, place.address.data(), sizeof four.sin_addr);
    std::memcpy(&six.sin6_addr, place.address.data(), sizeof six.sin6_addr);
    const int result = place.ipv6 ? ::bind(socket.get(), reinterpret_cast<const sockaddr *>(&six), sizeof six)
                                  : ::bind(socket.get(), reinterpret_cast<const sockaddr *>(&four), sizeof four);
    return result != 0 && errno == EADDRINUSE;
}

/// The loopback and wildcard addresses on which someone has this port.
std::vector<Listener> boundPlaces(int port) {
    std::vector<Listener> places{
        {.port = port},
        {.port = port, .address = {127, 0, 0, 1}},
        {.port = port, .ipv6 = true},
        {.port = port, .ipv6 = true, .address = {0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1}}};
    std::erase_if(places, [](const Listener &place) { return !isBound(place); });
    return places;
}

} // namespace

std::vector<Listener> listListeners(int port) {
    std::vector<Listener> found;
    for (const ProcessInfo &process : listProcesses())
        addListenersOf(static_cast<pid_t>(process.id.pid), port, found);
    // libproc shows only this user's processes.
    return found.empty() && port != 0 ? boundPlaces(port) : found;
}

void findHolders(std::vector<Listener> & /*listeners*/, const std::vector<std::int64_t> & /*pids*/) {}

std::string holderName(std::int64_t pid) {
    std::array<char, (2 * MAXCOMLEN) + 1> name{};
    ::proc_name(static_cast<pid_t>(pid), name.data(), name.size());
    return name.data();
}

} // namespace lastcall::os
