#pragma once

#include "core/session/bus_linux.h"

#include <chrono>

namespace lastcall::session {

/// Gets nothing if the service is not there to ask.
using WaitHandler = std::function<void(std::optional<std::chrono::milliseconds>)>;

/// How long logind lets a delay lock hold up a power-off.
void readLogindWait(Bus &systemBus, WaitHandler handler);
/// How long the system's manager waits for this user's manager and all that runs under it.
void readUserManagerWait(Bus &systemBus, WaitHandler handler);
/// How long GNOME's session manager waits for a client at logout.
void readGnomeWait(Bus &sessionBus, WaitHandler handler);

} // namespace lastcall::session
