#include "core/os/user_win.h"

#include <array>

#include <sddl.h>

namespace lastcall::os {

std::wstring userOf(HANDLE process) {
    HANDLE opened = nullptr;
    if (!OpenProcessToken(process, TOKEN_QUERY, &opened))
        return {};
    const Handle token(opened);
    alignas(TOKEN_USER) std::array<char, sizeof(TOKEN_USER) + SECURITY_MAX_SID_SIZE> buffer{};
    DWORD size = 0;
    wchar_t *text = nullptr;
    if (!GetTokenInformation(token.get(), TokenUser, buffer.data(), sizeof buffer, &size) ||
        !ConvertSidToStringSidW(reinterpret_cast<TOKEN_USER *>(buffer.data())->User.Sid, &text))
        return {};
    std::wstring user = text;
    LocalFree(text);
    return user;
}

SECURITY_ATTRIBUTES *privateToUser() {
    static SECURITY_ATTRIBUTES attributes = [] {
        SECURITY_ATTRIBUTES made{sizeof made, nullptr, FALSE};
        const std::wstring rights = L"D:P(A;OICI;FA;;;" + userOf(GetCurrentProcess()) + L")";
        ConvertStringSecurityDescriptorToSecurityDescriptorW(rights.c_str(), SDDL_REVISION_1,
                                                             &made.lpSecurityDescriptor, nullptr);
        return made;
    }();
    return &attributes;
}

} // namespace lastcall::os
