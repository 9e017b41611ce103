#pragma once

#include "core/config/port_choice.h"
#include "core/store/stack_paths.h"

/// The user's record of which stack has which automatic ports. It keeps a stack's numbers the same from one start to
/// the next, and apart from those of every other stack, whether or not that runs.
namespace lastcall::ports {

enum class LedgerUse {
    Read,  ///< Gives the recorded numbers, and records nothing.
    Keep,  ///< Gives the recorded numbers, and records those of new ports.
    Renew, ///< Also moves the ports that someone else has taken since, and forgets those that the file has lost.
};

/// `inUse` are numbers that stay whatever the ledger says, because something runs with them. Without a ledger that can
/// be written, the numbers are still free ones, and the same each time while they are.
config::PortNumbers choosePorts(const store::StackPaths &stack, config::PortRequest request, LedgerUse use,
                                const config::PortNumbers &inUse = {});

} // namespace lastcall::ports
