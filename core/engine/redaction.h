#pragma once

#include "core/config/stack.h"

namespace lastcall::engine {

/// Text for a report, which people pass around: where it repeats the value of a variable that the stack sets, it
/// gets `${NAME}` instead. Values too short to be secrets, and so likely to match by chance, are left.
QString redacted(QString text, const config::Variables &variables);

} // namespace lastcall::engine
