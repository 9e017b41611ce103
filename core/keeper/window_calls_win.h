#pragma once

#include "core/os/handle_win.h"

namespace lastcall::keeper {

/// The functions of user32.dll with which a keeper closes its command's windows. The keeper does not import that
/// library, because a program that does can fail to start once the session has begun to end.
struct WindowCalls {
    decltype(&EnumWindows) enumerate = nullptr;
    decltype(&GetWindowThreadProcessId) owningProcess = nullptr;
    decltype(&GetClassNameW) className = nullptr;
    decltype(&GetWindow) related = nullptr;
    decltype(&IsWindowVisible) isVisible = nullptr;
    decltype(&PostMessageW) post = nullptr;
};

/// The first call loads the library. Null if that failed.
const WindowCalls *windowCalls();

} // namespace lastcall::keeper
