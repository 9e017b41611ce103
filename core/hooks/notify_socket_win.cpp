#include "core/hooks/notify_socket.h"

#include <windows.h>

namespace lastcall::hooks {

std::function<void(const std::string &)> supervisorChannel() {
    std::wstring path(MAX_PATH, L'\0');
    const DWORD length = GetEnvironmentVariableW(L"NOTIFY_SOCKET", path.data(), MAX_PATH);
    path.resize(length < MAX_PATH ? length : 0);
    if (!path.starts_with(LR"(\\.\mailslot\)"))
        return {};
    return [path](const std::string &message) {
        HANDLE slot = CreateFileW(path.c_str(), GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, nullptr,
                                  OPEN_EXISTING, FILE_ATTRIBUTE_NORMAL, nullptr);
        if (slot == INVALID_HANDLE_VALUE)
            return;
        DWORD written = 0;
        WriteFile(slot, message.data(), static_cast<DWORD>(message.size()), &written, nullptr);
        CloseHandle(slot);
    };
}

} // namespace lastcall::hooks
