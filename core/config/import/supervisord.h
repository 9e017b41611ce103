#pragma once

#include "core/config/node.h"
#include "core/config/stack.h"
#include "core/config/text_file.h"

namespace lastcall::config {

/// A supervisord.conf, with what it includes, as the tree of a lastcall.yaml.
Node translateSupervisord(const TextFile &source, const Variables &environment, Findings &findings);

} // namespace lastcall::config
