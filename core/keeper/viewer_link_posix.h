#pragma once

#include "core/keeper/terminal.h"

namespace lastcall::keeper {

/// A descriptor that Host::wait() is to watch for reading, and for writing too if it is `full`.
struct Watched {
    int descriptor = -1;
    bool full = false;
};

/// Null if none of the user's own processes listens at `address`. The link's descriptor is in `watched` while it lives.
std::unique_ptr<ViewerLink> connectToViewer(const std::string &address, std::vector<const Watched *> &watched);

} // namespace lastcall::keeper
