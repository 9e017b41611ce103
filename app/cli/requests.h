#pragma once

#include "app/cli/target.h"
#include "core/config/service_names.h"
#include "core/control/engine_monitor.h"
#include "core/control/stack_client.h"

#include <variant>

namespace lastcall::cli {

using Send = std::function<void(const control::ReplyHandler &)>;

/// Connects if need be, lets `send` make one request, and runs the event loop until it is answered. An engine that is
/// stuck, or is suspended and may not be resumed, gives Failed.
control::Reply ask(control::StackClient &client, const Send &send,
                   control::EngineMonitor::Remedy remedy = control::EngineMonitor::Remedy::Resume);

/// Makes one request of the target's engine, prints the answer, and gives the exit status.
int askAndConclude(const Target &target,
                   const std::function<void(control::StackClient &, const control::ReplyHandler &)> &send);

using SendNames =
    std::function<void(control::StackClient &, const config::ServiceNames &, const control::ReplyHandler &)>;
/// The same for a request that may name groups. An engine of version 0.1 knows none, so if that refuses the request, it
/// is sent again with the file's names, by which `send` is to take the groups out.
int askAboutNames(const Target &target, const SendNames &send);

enum class WithPorts { No, Yes };

/// The engine's snapshot or, if none runs, the one that the file gives. Else the exit status, with its cause printed.
std::variant<control::Snapshot, Status> snapshotOf(const Target &target, WithPorts ports = WithPorts::No);

/// Prints the reply's message where it belongs, and gives the exit status for it.
int conclude(const control::StackClient &client, const control::Reply &reply);

/// Runs the event loop for a while.
void pause(std::chrono::milliseconds time);

} // namespace lastcall::cli
