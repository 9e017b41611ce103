#include "core/keeper/window_calls_win.h"

namespace lastcall::keeper {
namespace {

template <typename Function>
bool lookUp(HMODULE library, const char *name, Function &function) {
    function = reinterpret_cast<Function>(reinterpret_cast<void *>(GetProcAddress(library, name)));
    return function != nullptr;
}

} // namespace

const WindowCalls *windowCalls() {
    static WindowCalls calls;
    static const bool loaded = [] {
        HMODULE library = LoadLibraryExW(L"user32.dll", nullptr, LOAD_LIBRARY_SEARCH_SYSTEM32);
        return library && lookUp(library, "EnumWindows", calls.enumerate) &&
               lookUp(library, "GetWindowThreadProcessId", calls.owningProcess) &&
               lookUp(library, "GetClassNameW", calls.className) && lookUp(library, "GetWindow", calls.related) &&
               lookUp(library, "IsWindowVisible", calls.isVisible) && lookUp(library, "PostMessageW", calls.post);
    }();
    return loaded ? &calls : nullptr;
}

} // namespace lastcall::keeper
