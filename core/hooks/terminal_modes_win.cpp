#include "core/hooks/terminal_modes.h"

#include <utility>
#include <vector>

#include <windows.h>

namespace lastcall::hooks {

std::function<void()> saveTerminalModes() {
    std::vector<std::pair<DWORD, DWORD>> modes;
    for (const DWORD stream : {STD_INPUT_HANDLE, STD_OUTPUT_HANDLE, STD_ERROR_HANDLE})
        if (DWORD mode = 0; GetConsoleMode(GetStdHandle(stream), &mode) != FALSE)
            modes.emplace_back(stream, mode);
    return [modes] {
        for (const auto &[stream, mode] : modes)
            SetConsoleMode(GetStdHandle(stream), mode);
    };
}

} // namespace lastcall::hooks
