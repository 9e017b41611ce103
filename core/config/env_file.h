#pragma once

#include "core/config/expansion.h"
#include "core/config/text_file.h"

namespace lastcall::config {

/// Whose ways with a dollar sign a file follows. docs/stack-file.md has them.
enum class EnvFormat { Compose, Foreman, ProcessCompose };

/// The variables of a .env file in Docker Compose's dialect. A value can use earlier lines, then `outer`. A line that
/// cannot be read is skipped with a warning, and an open quote is an error. No message quotes a value.
Variables readEnvFile(const TextFile &source, const Scope &outer, Findings &findings,
                      EnvFormat format = EnvFormat::Compose);

} // namespace lastcall::config
