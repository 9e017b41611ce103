#pragma once

#include "core/control/stack_client.h"

namespace lastcall::cli {

/// Connects if need be, lets `send` make one request, and runs the event loop until it is answered.
control::Reply ask(control::StackClient &client, const std::function<void(control::ReplyHandler)> &send);

/// The engine's snapshot or, if none runs, the one that the file gives. Explains a bad file.
std::optional<control::Snapshot> snapshotOf(const QString &stackFile);

/// Prints the reply's message where it belongs, and gives the exit status for it.
int conclude(const control::StackClient &client, const control::Reply &reply);

/// Runs the event loop for a while.
void pause(std::chrono::milliseconds time);

} // namespace lastcall::cli
