#pragma once

#include "core/config/stack.h"
#include "core/control/stack_client.h"

namespace lastcall::control {

/// Starts an engine for the client's stack in the background, with `environment` as all that it inherits, connects the
/// client and makes it the owner. The engine first finishes any interrupted shutdown, and then starts no service until
/// it is asked. Where an engine runs already, the client connects to that one and does not own it.
/// A bad file gives Invalid, with "file:line: ..." as the message. With Ok the message tells of a recovery, if any.
void launchOwnedEngine(StackClient &client, const config::Variables &environment, StackClient::Done done);

/// The `lastcall` program beside this one; the variable LASTCALL_ENGINE names another.
QString engineProgram();

} // namespace lastcall::control
