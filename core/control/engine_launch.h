#pragma once

#include "core/config/stack.h"
#include "core/control/stack_client.h"

namespace lastcall::control {

/// Starts an engine for the client's stack in the background, connects the client, and makes it the stack's owner.
/// `environment` is all that the engine inherits. It first finishes any interrupted shutdown, and then starts no
/// service until it is asked. If an engine runs already, the client connects to that one and does not own it.
///
/// A bad file gives Invalid, with "file:line: ..." as the message. With Ok, the message is what `lastcall up` printed,
/// such as a warning or the account of a recovery.
void launchOwnedEngine(StackClient &client, const config::Variables &environment, StackClient::Done done);

/// The `lastcall` program beside this one; the variable LASTCALL_ENGINE names another.
QString engineProgram();

} // namespace lastcall::control
