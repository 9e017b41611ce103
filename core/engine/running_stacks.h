#pragma once

#include "core/ports/guard.h"
#include "core/ports/ledger.h"

/// What the journals and slot tables tell about stacks that run. No engine is asked, so one that is stuck, or is of an
/// older version, makes no difference.
namespace lastcall::engine {

/// Of all the user's stacks.
QList<ports::RunningService> runningServices();

/// For anyone but the stack's own engine: gives the numbers that the stack runs with, and asks the ledger for the rest.
config::PortChooser portChooser(const QString &file, ports::LedgerUse use);

} // namespace lastcall::engine
