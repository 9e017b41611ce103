#pragma once

#include <cstdint>

namespace lastcall::os {

/// Whether the other end of a connected local socket runs as this process's user.
bool peerIsSameUser(std::intptr_t socket);

} // namespace lastcall::os
