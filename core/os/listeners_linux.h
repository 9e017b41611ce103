#pragma once

#include "core/os/listeners.h"

namespace lastcall::os {

/// What listListeners() falls back on where the kernel lacks sock_diag. It is slower, since it passes over every
/// connection.
std::vector<Listener> listenersInProc(int port);

} // namespace lastcall::os
