#include "core/hooks/this_process.h"

#include "core/hooks/exceptions.h"
#include "core/hooks/wide_text_win.h"

#include <bit>
#include <cstdlib>

namespace lastcall::hooks {

std::int64_t processId() {
    return GetCurrentProcessId();
}

bool otherThreadsWereEnded() {
    using InProgress = BOOLEAN(WINAPI *)();
    const FARPROC address = GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "RtlDllShutdownInProgress");
    return address != nullptr && std::bit_cast<InProgress>(address)() != FALSE;
}

void endProcess(int status) {
    // ExitProcess would run the DLLs' clean-up, which can wait for a lock that an abandoned hook holds.
    TerminateProcess(GetCurrentProcess(), static_cast<UINT>(status));
    std::_Exit(status);
}

void nameThisThread(const std::string &name) noexcept {
    // MinGW's headers and early builds of Windows 10 lack this function.
    using SetDescription = HRESULT(WINAPI *)(HANDLE, PCWSTR);
    const FARPROC address = GetProcAddress(GetModuleHandleW(L"kernelbase.dll"), "SetThreadDescription");
    if (address != nullptr)
        ifMemoryAllows([&] { std::bit_cast<SetDescription>(address)(GetCurrentThread(), wideText(name).c_str()); });
}

void callAtThreadEnd(void (* /*function*/)()) {}

bool onMainThread() {
    return false;
}

} // namespace lastcall::hooks
