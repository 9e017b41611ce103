#include "core/keeper/stop_requests_win.h"

#include "core/keeper/window_calls_win.h"
#include "core/os/environment.h"

#include <algorithm>

namespace lastcall::keeper {
namespace {

BOOL WINAPI outliveEvent(DWORD event) {
    if (event != CTRL_C_EVENT && event != CTRL_BREAK_EVENT)
        Sleep(INFINITE); // Windows ends the keeper when this returns, which would kill its job.
    return TRUE;
}

struct WindowSearch {
    const WindowCalls *calls = nullptr;
    std::int64_t pid = 0;
    std::vector<HWND> visible;
    std::vector<HWND> hidden;
};

BOOL CALLBACK noteWindow(HWND window, LPARAM context) {
    auto &search = *reinterpret_cast<WindowSearch *>(context);
    DWORD owner = 0;
    search.calls->owningProcess(window, &owner);
    if (owner != search.pid)
        return TRUE;
    // Windows reports a console's window as belonging to the console's first process. Closing it would give that
    // process only five seconds to end.
    std::array<wchar_t, 32> type{};
    search.calls->className(window, type.data(), static_cast<int>(type.size()));
    HWND above = search.calls->related(window, GW_OWNER);
    if (std::wstring_view(type.data()) == L"ConsoleWindowClass" || (above && search.calls->isVisible(above)))
        return TRUE;
    if (search.calls->isVisible(window))
        search.visible.push_back(window);
    else if (!above)
        search.hidden.push_back(window);
    return TRUE;
}

} // namespace

void prepareConsole() {
    SetConsoleCtrlHandler(outliveEvent, TRUE);
    SetConsoleCtrlHandler(nullptr, FALSE);
    // Many programs, and cmd, write to a pipe in their console's code page.
    SetConsoleCP(CP_UTF8);
    SetConsoleOutputCP(CP_UTF8);
}

bool joinConsoleOf(std::int64_t pid) {
    FreeConsole();
    // A change of console drops the handlers.
    return AttachConsole(static_cast<DWORD>(pid)) && SetConsoleCtrlHandler(outliveEvent, TRUE);
}

std::set<std::int64_t> consoleClients() {
    std::vector<DWORD> pids(64);
    DWORD count = 0;
    while ((count = GetConsoleProcessList(pids.data(), static_cast<DWORD>(pids.size()))) > pids.size())
        pids.resize(std::size_t{count} * 2);
    std::set<std::int64_t> clients(pids.begin(), pids.begin() + count);
    clients.erase(os::ownPid());
    return clients;
}

void interruptConsole(DWORD event) {
    // Makes the keeper itself ignore Ctrl+C. Unlike a handler, this setting survives a change of console.
    SetConsoleCtrlHandler(nullptr, TRUE);
    GenerateConsoleCtrlEvent(event, 0);
}

std::set<std::int64_t> interruptConsoleOf(std::int64_t pid, const std::set<std::int64_t> &allowed) {
    if (!joinConsoleOf(pid))
        return {};
    std::set<std::int64_t> clients = consoleClients();
    if (std::ranges::includes(allowed, clients))
        interruptConsole(CTRL_C_EVENT);
    else
        clients.clear();
    FreeConsole();
    return clients;
}

bool closeWindows(std::int64_t pid, bool evenHidden) {
    WindowSearch search{.calls = windowCalls(), .pid = pid};
    if (!search.calls)
        return false;
    search.calls->enumerate(noteWindow, reinterpret_cast<LPARAM>(&search));
    const std::vector<HWND> &windows = search.visible.empty() && evenHidden ? search.hidden : search.visible;
    for (HWND window : windows)
        search.calls->post(window, WM_CLOSE, 0, 0);
    return !windows.empty();
}

bool isCommandShell(std::int64_t pid) {
    return os::variableKey(os::programOf(os::openProcess(pid).get())).ends_with("\\CMD.EXE");
}

} // namespace lastcall::keeper
