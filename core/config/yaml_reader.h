#pragma once

#include "core/config/node.h"
#include "core/config/text_file.h"

namespace lastcall::config {

/// The one document of a YAML file, with aliases and merge keys resolved. Bad syntax abandons the load.
Node readYaml(const TextFile &source, Findings &findings);

} // namespace lastcall::config
