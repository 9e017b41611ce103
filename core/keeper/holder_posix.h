#pragma once

#include "core/keeper/messages.h"
#include "core/os/descriptor_posix.h"

#include <sys/types.h>

/// The system hangs up on a terminal's programs when the leader of its session exits, and when its master end is closed
/// for the last time. So each terminal has a *holder*: a process that leads the session, keeps the master end open, and
/// does nothing else. It is the keeper's parent. If the keeper dies, the holder gives the master end to the next one.
namespace lastcall::keeper {

/// Where the holder of this command's terminal listens once its keeper has died.
std::string holderAddress(const Context &context, const Slot &slot);

/// The rest of a holder's life. It exits with its keeper, unless that dies, and then when the session is empty.
[[noreturn]] void holdTerminal(os::Descriptor master, pid_t keeper, const Context &context, const Slot &slot);

struct HeldMaster {
    os::Descriptor master;
    os::Descriptor line; ///< While this is open, the holder knows that its terminal has a keeper again.
};

/// Asks the holder for the master end. Empty if it has gone, or does not answer.
HeldMaster fetchMaster(const Context &context, const Slot &slot);

} // namespace lastcall::keeper
