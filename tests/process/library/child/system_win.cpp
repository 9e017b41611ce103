#include "tests/process/library/child/scenario.h"

#include "core/hooks/console_events_win.h"
#include "core/hooks/detached_thread.h"

#include <filesystem>

#include <windows.h>

namespace lastcall::child {
namespace {

/// For the events that only closing a real console raises, and for one that Wine lacks.
template <DWORD event>
void callRealHandler(Runtime & /*runtime*/) {
    hooks::runDetached([] {
        const bool taken = hooks::ConsoleEvents::handle(event) != FALSE;
        if (!taken || event == CTRL_CLOSE_EVENT)
            say(taken ? "handler returned" : "not taken");
    });
}

bool consoleEchoes() {
    DWORD mode = 0;
    GetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), &mode);
    return (mode & ENABLE_ECHO_INPUT) != 0;
}

} // namespace

std::string threadName() {
    using GetDescription = HRESULT(WINAPI *)(HANDLE, PWSTR *);
    const FARPROC address = GetProcAddress(GetModuleHandleW(L"kernelbase.dll"), "GetThreadDescription");
    PWSTR wide = nullptr;
    reinterpret_cast<GetDescription>(reinterpret_cast<void *>(address))(GetCurrentThread(), &wide);
    std::string name = std::filesystem::path(wide).string();
    LocalFree(wide);
    return name;
}

void raiseInterrupt() {
    hooks::ConsoleEvents::handle(CTRL_C_EVENT);
}

void raiseTermination() {
    HWND window = nullptr;
    DWORD owner = 0;
    do
        window = FindWindowExW(nullptr, window, L"LastcallSessionWindow", nullptr);
    while (window != nullptr && GetWindowThreadProcessId(window, &owner) != 0 && owner != GetCurrentProcessId());
    SendMessageW(window, WM_CLOSE, 0, 0);
}

Preparations systemPreparations() {
    Preparations all;
    // A new process group begins with Ctrl+C ignored.
    SetConsoleCtrlHandler(nullptr, FALSE);
    all["console-input"] = [](RuntimeOptions &) {
        SetStdHandle(STD_INPUT_HANDLE, CreateFileW(L"CONIN$", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ, nullptr,
                                                   OPEN_EXISTING, 0, nullptr));
    };
    return all;
}

Acts systemActs() {
    Acts acts;
    acts["ctrl-c"] = [](Runtime &) { GenerateConsoleCtrlEvent(CTRL_C_EVENT, 0); };
    acts["ctrl-break"] = callRealHandler<CTRL_BREAK_EVENT>;
    acts["console-close"] = callRealHandler<CTRL_CLOSE_EVENT>;
    acts["console-shutdown"] = callRealHandler<CTRL_SHUTDOWN_EVENT>;
    acts["sleep"] = [](Runtime &) { sleepForEver(); };
    acts["echo-off"] = [](Runtime &runtime) {
        SetConsoleMode(GetStdHandle(STD_INPUT_HANDLE), ENABLE_PROCESSED_INPUT);
        say(consoleEchoes() ? "echo on" : "echo off");
        runtime.addHook({.name = "look"}, [](HookContext &) { say(consoleEchoes() ? "echo on" : "echo off"); });
    };
    return acts;
}

} // namespace lastcall::child
