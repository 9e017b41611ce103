#pragma once

#include "core/engine/journal_state.h"

namespace lastcall::engine {

/// A shutdown that begins now.
Progress freshProgress(const QString &trigger, store::Duration budget);

/// Where an engine that takes over goes on from. A shutdown that is still within its deadline keeps it; any other gets
/// the whole budget again, and its steps under way get their whole timeouts. `prompt` says that a keeper called for
/// this engine when the last one died.
Progress resumedProgress(const JournalState &state, bool prompt, bool sameBoot);

} // namespace lastcall::engine
