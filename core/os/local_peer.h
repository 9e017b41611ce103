#pragma once

#include <cstdint>

namespace lastcall::os {

/// Whether the other end of a connected local socket runs as this process's user.
bool peerIsSameUser(std::intptr_t socket);

/// The process at the other end; for a client, the one that listens, even before it has accepted. 0 if it is unknown.
std::int64_t peerPid(std::intptr_t socket);

} // namespace lastcall::os
