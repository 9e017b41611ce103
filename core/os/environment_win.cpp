#include "core/os/environment.h"

#include "core/os/handle_win.h"

#include <cwchar>

namespace lastcall::os {

std::vector<std::string> environment() {
    std::vector<std::string> variables;
    wchar_t *block = GetEnvironmentStringsW();
    for (const wchar_t *variable = block; variable && *variable; variable += std::wcslen(variable) + 1)
        variables.push_back(narrowText(variable));
    FreeEnvironmentStringsW(block);
    return variables;
}

bool variablesIgnoreCase() {
    return true;
}

std::string variableKey(std::string_view name) {
    std::wstring key = wideText(std::string(name));
    const int size = static_cast<int>(key.size());
    LCMapStringEx(LOCALE_NAME_INVARIANT, LCMAP_UPPERCASE, key.data(), size, key.data(), size, nullptr, nullptr, 0);
    return narrowText(key);
}

} // namespace lastcall::os
