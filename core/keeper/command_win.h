#pragma once

#include "core/keeper/messages.h"
#include "core/os/process_control_win.h"

namespace lastcall::keeper {

/// Fills in the program, the command line, the environment and the folder of `start`, or says why the command cannot
/// be run. `extra` are further variables, as "NAME=value".
std::optional<std::string> prepareCommand(const Launch &launch, std::vector<std::string> extra,
                                          os::ProcessStart &start);

} // namespace lastcall::keeper
