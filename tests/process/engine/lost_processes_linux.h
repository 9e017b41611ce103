#pragma once

#include "tests/support/scratch_stack.h"

namespace lastcall::test {

/// Kills every process of Lastcall's own that runs the stack, all at the same moment, and none of the services. As
/// with `pkill -9 lastcall`, the holders of terminals are not among them.
void killAllOfOurs(ScratchStack &stack);

/// Returns when another keeper has adopted the service.
void killKeeperOf(ScratchStack &stack, const QString &name);

} // namespace lastcall::test
