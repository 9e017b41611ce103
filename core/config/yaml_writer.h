#pragma once

#include "core/config/node.h"

namespace lastcall::config {

/// A map as a YAML document that readYaml() reads back with the same texts.
QString writeYaml(const Node &root);

} // namespace lastcall::config
