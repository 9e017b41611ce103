#pragma once

#include "core/config/local_file.h"
#include "core/config/port_choice.h"
#include "core/config/stack.h"

namespace lastcall::config {

/// Validates the tree of a lastcall.yaml at `path`, and reads the .env files that it names. The result is good only if
/// `findings` has no errors.
Stack readStack(const Node &root, const QString &path, const Variables &environment, Findings &findings,
                const PortChooser &chooser, const Removals &removals);

} // namespace lastcall::config
