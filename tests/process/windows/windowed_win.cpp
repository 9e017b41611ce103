// A program without a console, for the tests:
//
//   ctrl-c PID          presses Ctrl+C in that process's console
//   window FILE         shows a window, and writes "open" to the file, and "closed" after WM_CLOSE
//   words FILE WORD...  writes the words to the file, one a line, and then the value of GREETING

#include "core/os/file.h"
#include "core/os/handle_win.h"

#include <cstdlib>
#include <vector>

namespace {

using lastcall::os::File;

int pressCtrlC(const std::string &pid) {
    return AttachConsole(std::stoul(pid)) && SetConsoleCtrlHandler(nullptr, TRUE) &&
                   GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0)
               ? 0
               : 1;
}

int showWindow(const File &record) {
    HWND window = CreateWindowExW(0, L"STATIC", L"test", WS_OVERLAPPEDWINDOW | WS_VISIBLE, 0, 0, 200, 100, nullptr,
                                  nullptr, nullptr, nullptr);
    record.write("open\n");
    for (MSG message{}; IsWindow(window) && GetMessageW(&message, nullptr, 0, 0) > 0;)
        DispatchMessageW(&message);
    return record.write("closed\n") ? 0 : 1;
}

} // namespace

int WINAPI WinMain(HINSTANCE /*instance*/, HINSTANCE /*previous*/, LPSTR /*line*/, int /*show*/) {
    const std::vector<std::string> words(__argv, __argv + __argc);
    if (words.at(1) == "ctrl-c")
        return pressCtrlC(words.at(2));
    const File record(words.at(2), File::Mode::Truncate);
    if (words[1] == "window")
        return showWindow(record);
    for (std::size_t at = 3; at < words.size(); ++at)
        record.write(words[at] + '\n');
    std::wstring value(MAX_PATH, L'\0');
    value.resize(GetEnvironmentVariableW(L"GREETING", value.data(), MAX_PATH));
    return record.write(lastcall::os::narrowText(value)) ? 0 : 1;
}
