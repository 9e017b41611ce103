#pragma once

#include "core/keeper/host.h"

namespace lastcall::keeper {

/// Runs a service's kill command for a keeper that has no engine to do so, and logs its output and its failure, since
/// there will be no report. It blocks, for the command's timeout at most.
void runKillCommandAlone(Host &host, const Launch &service);

} // namespace lastcall::keeper
