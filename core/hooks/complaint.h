#pragma once

#include "core/hooks/deadline.h"
#include "core/hooks/scheduler.h"

namespace lastcall::hooks {

/// The log's line about a hook that did not end well. If it was cut short, the line says by what, and which setting
/// would give it more time.
std::string complaintAbout(const HookStatus &hook, Cut cut, const Deadline &deadline);
/// The same for a thread of Runtime::startThread() that is no longer waited for.
std::string complaintAboutThread(const std::string &name, Cut cut, const Deadline &deadline);

} // namespace lastcall::hooks
