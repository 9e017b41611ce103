#include "core/hooks/this_process.h"

#include "core/hooks/exceptions.h"
#include "core/hooks/wide_text_win.h"

#include <cstdlib>

namespace lastcall::hooks {

std::int64_t processId() {
    return GetCurrentProcessId();
}

bool otherThreadsWereEnded() {
    using InProgress = BOOLEAN(WINAPI *)();
    void *address =
        reinterpret_cast<void *>(GetProcAddress(GetModuleHandleW(L"ntdll.dll"), "RtlDllShutdownInProgress"));
    return address != nullptr && reinterpret_cast<InProgress>(address)() != FALSE;
}

void endProcess(int status) {
    // ExitProcess would run the DLLs' clean-up, which can wait for a lock that an abandoned hook holds.
    TerminateProcess(GetCurrentProcess(), static_cast<UINT>(status));
    std::_Exit(status);
}

void nameThisThread(const std::string &name) noexcept {
    // MinGW's headers and early builds of Windows 10 lack this function.
    using SetDescription = HRESULT(WINAPI *)(HANDLE, PCWSTR);
    void *address =
        reinterpret_cast<void *>(GetProcAddress(GetModuleHandleW(L"kernelbase.dll"), "SetThreadDescription"));
    if (address != nullptr)
        ifMemoryAllows([&] { reinterpret_cast<SetDescription>(address)(GetCurrentThread(), wideText(name).c_str()); });
}

void callAtThreadEnd(void (* /*function*/)()) {}

bool onMainThread() {
    return false;
}

} // namespace lastcall::hooks
