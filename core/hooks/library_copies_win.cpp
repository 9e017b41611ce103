// The copies of the library meet in a block of memory that is named after the process.
#include "core/hooks/library_copies.h"

#include <string>
#include <system_error>

#include <windows.h>

namespace lastcall::hooks {
namespace {

[[noreturn]] void throwSharingError(const char *message) {
    throw std::system_error(static_cast<int>(GetLastError()), std::system_category(), message);
}

/// The time of the start keeps it apart from that of an earlier process with the same id.
std::wstring sharedBlockName() {
    FILETIME start{};
    FILETIME unused{};
    GetProcessTimes(GetCurrentProcess(), &start, &unused, &unused, &unused);
    std::wstring name = L"Local\\Lastcall";
    for (const DWORD part : {DWORD(ProcessState::layout), GetCurrentProcessId(), start.dwLowDateTime})
        name.append(1, L'-').append(std::to_wstring(part));
    return name;
}

} // namespace

ProcessState *agreeWithOtherCopies(ProcessState *offered) {
    // A new block is full of zeros. The handle stays open, since the name would go with it.
    HANDLE block =
        CreateFileMappingW(INVALID_HANDLE_VALUE, nullptr, PAGE_READWRITE, 0, sizeof(void *), sharedBlockName().c_str());
    void *view = block != nullptr ? MapViewOfFile(block, FILE_MAP_WRITE, 0, 0, sizeof(void *)) : nullptr;
    if (view == nullptr)
        throwSharingError("cannot look for other copies of the Lastcall library");
    void *held = InterlockedCompareExchangePointer(static_cast<void **>(view), offered, nullptr);
    UnmapViewOfFile(view);
    return held != nullptr ? static_cast<ProcessState *>(held) : offered;
}

void keepThisCopyLoaded() {
    static const wchar_t inThisModule = 0;
    HMODULE module = nullptr;
    GetModuleHandleExW(GET_MODULE_HANDLE_EX_FLAG_FROM_ADDRESS | GET_MODULE_HANDLE_EX_FLAG_PIN, &inThisModule, &module);
}

std::uintptr_t newThreadSlot() {
    const DWORD slot = TlsAlloc();
    if (slot == TLS_OUT_OF_INDEXES)
        throwSharingError("cannot make a slot for each thread");
    return slot;
}

void freeThreadSlot(std::uintptr_t slot) {
    TlsFree(static_cast<DWORD>(slot));
}

void *threadSlotValue(std::uintptr_t slot) {
    return TlsGetValue(static_cast<DWORD>(slot));
}

void setThreadSlotValue(std::uintptr_t slot, void *value) {
    TlsSetValue(static_cast<DWORD>(slot), value);
}

} // namespace lastcall::hooks
