#pragma once

#include "core/os/handle_win.h"

namespace lastcall::os {

/// The SID, as text, of the user that a process runs as. Empty if it cannot be told.
std::wstring userOf(HANDLE process);

/// For an object that only this user may open. What is made within a folder inherits that.
SECURITY_ATTRIBUTES *privateToUser();

} // namespace lastcall::os
