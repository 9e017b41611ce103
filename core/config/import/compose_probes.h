#pragma once

#include "core/config/import/compose_text.h"

namespace lastcall::config {

/// A process's `readiness_probe` or `ready_log_line`, as `ready`. It has no keys if the process has neither.
Node composeReadiness(ForeignMap &process, const ComposeText &text, Findings &findings);

/// Its `liveness_probe`, as `health`. Likewise.
Node composeHealth(ForeignMap &process, const ComposeText &text, Findings &findings);

} // namespace lastcall::config
