#pragma once

#include "core/config/node.h"
#include "core/config/stack.h"
#include "core/config/text_file.h"

namespace lastcall::config {

/// The sections of a supervisord.conf and of the files that it includes: each once, with the keys of [DEFAULT].
QList<Node> mergedSupervisordSections(const TextFile &source, const Variables &environment, Findings &findings);

/// What `%(name)s` can name in any value: `here`, which depends on its file, and `host_node_name`.
Variables supervisordNames(Place place, const Findings &findings);

} // namespace lastcall::config
