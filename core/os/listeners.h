#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

/// Which TCP ports are listened on, and by whom. Nothing here connects to any of them.
namespace lastcall::os {

/// A socket that listens. A connection, open or lingering after its close, is none.
struct Listener {
    int port = 0;
    bool ipv6 = false;
    std::array<std::uint8_t, 16> address{}; ///< In network order. IPv4 has the first four bytes.
    std::uint64_t id = 0;                   ///< Stays the same for as long as one holder listens.
    std::int64_t pid = 0;                   ///< Of its holder; 0 while that is not known.
    bool ofOrdinaryUser = false;            ///< It is known not to be the administrator's. Only on Linux.
};

/// Those on one port or, with 0, on all. On macOS, those of other users are found only for one port.
std::vector<Listener> listListeners(int port = 0);

/// Sets the pid of each listener that has none yet, to the first of these processes that holds it. Linux needs this
/// step, and refuses it for other users' processes; the other systems name the holder in their list.
void findHolders(std::vector<Listener> &listeners, const std::vector<std::int64_t> &pids);

/// The name of a holder's program, without its folder or ".exe". Empty if that cannot be told.
std::string holderName(std::int64_t pid);

} // namespace lastcall::os
