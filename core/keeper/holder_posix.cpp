#include "core/keeper/holder_posix.h"

#include "core/keeper/link_posix.h"
#include "core/os/local_peer.h"
#include "core/os/process_control_posix.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>

namespace lastcall::keeper {
namespace {

/// It does not name Lastcall, so that `pkill lastcall` does not hang up on the services.
constexpr const char *holderName = "tty-holder";
constexpr int heldDescriptor = 3;
constexpr int sessionCheckMilliseconds = 500;
constexpr int fetchAttempts = 400;
constexpr int fetchPauseMilliseconds = 5;

os::Descriptor listenAt(const std::string &address) {
    os::Descriptor socket = os::makeLocalSocket(SOCK_STREAM);
    sockaddr_un name{};
    name.sun_family = AF_UNIX;
    ::unlink(address.c_str());
    const bool listens = address.copy(name.sun_path, sizeof name.sun_path - 1) == address.size() &&
                         ::bind(socket.get(), reinterpret_cast<const sockaddr *>(&name), sizeof name) == 0 &&
                         ::listen(socket.get(), 4) == 0;
    return listens ? std::move(socket) : os::Descriptor();
}

bool sessionHasOthers() {
    return std::ranges::any_of(os::listProcesses(), [](const os::ProcessInfo &process) {
        return process.session == os::ownPid() && process.id.pid != os::ownPid() && !process.zombie;
    });
}

/// Hands the master end to each keeper that asks, until the session is empty or a keeper sends a byte.
void outlastSession(const std::string &address) {
    const os::Descriptor server = listenAt(address);
    os::Descriptor keeper;
    for (;;) {
        // If no keeper can reach the holder, it throws the output away, since the command would block on it.
        std::array<pollfd, 3> watched{{{.fd = server.get(), .events = POLLIN},
                                       {.fd = keeper.get(), .events = POLLIN},
                                       {.fd = server ? -1 : heldDescriptor, .events = POLLIN}}};
        const int ready = ::poll(watched.data(), watched.size(), keeper ? -1 : sessionCheckMilliseconds);
        std::array<char, 4096> dropped{};
        const bool closed = watched[2].revents != 0 && ::read(heldDescriptor, dropped.data(), dropped.size()) <= 0;
        if (closed)
            ::poll(nullptr, 0, sessionCheckMilliseconds);
        if ((ready == 0 || closed) && !sessionHasOthers())
            break;
        if (watched[1].revents != 0 && ::read(keeper.get(), dropped.data(), 1) > 0)
            break;
        if (watched[1].revents != 0)
            keeper.reset();
        os::Descriptor caller(watched[0].revents != 0 ? ::accept(server.get(), nullptr, nullptr) : -1);
        if (caller && os::peerIsSameUser(caller.get()) && sendByte(caller.get(), 0, heldDescriptor))
            keeper = std::move(caller);
    }
    ::unlink(address.c_str());
}

} // namespace

std::string holderAddress(const Context &context, const Slot &slot) {
    return context.takeOverAddress + '-' + std::to_string(slot.serial);
}

void holdTerminal(os::Descriptor master, pid_t keeper, const Context &context, const Slot &slot) {
    os::renameProcess(holderName);
    ::dup2(master.release(), heldDescriptor);
    os::closeFrom(heldDescriptor + 1);
    int status = 0;
    while (::waitpid(keeper, &status, 0) < 0 && errno == EINTR) {
    }
    if (!WIFEXITED(status) || WEXITSTATUS(status) != 0)
        outlastSession(holderAddress(context, slot));
    // The foreground group is hung up on when the holder exits, and may hold a program that was left running.
    ::signal(SIGTTOU, SIG_IGN);
    ::tcsetpgrp(heldDescriptor, ::getpgrp());
    ::_exit(0);
}

HeldMaster fetchMaster(const Context &context, const Slot &slot) {
    HeldMaster held;
    // The holder begins to listen at about the moment when the engine learns of the keeper's death.
    for (int attempt = 0; attempt < fetchAttempts && os::isAlive(slot.holder); ++attempt) {
        if (!held.line)
            held.line = connectToOwnProcess(holderAddress(context, slot));
        pollfd answer{.fd = held.line.get(), .events = POLLIN};
        if (::poll(&answer, 1, fetchPauseMilliseconds) > 0) {
            receiveByte(held.line.get(), held.master);
            break;
        }
    }
    ::fcntl(held.master.get(), F_SETFD, FD_CLOEXEC);
    return held;
}

} // namespace lastcall::keeper
