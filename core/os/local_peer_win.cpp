#include "core/os/local_peer.h"

#include "core/os/user_win.h"

namespace lastcall::os {

std::int64_t peerPid(std::intptr_t socket) {
    auto *pipe = reinterpret_cast<HANDLE>(socket);
    DWORD end = 0;
    ULONG pid = 0;
    if (!GetNamedPipeInfo(pipe, &end, nullptr, nullptr, nullptr) ||
        !((end & PIPE_SERVER_END) != 0 ? GetNamedPipeClientProcessId(pipe, &pid)
                                       : GetNamedPipeServerProcessId(pipe, &pid)))
        return 0;
    return pid;
}

bool peerIsSameUser(std::intptr_t socket) {
    const auto pid = static_cast<DWORD>(peerPid(socket));
    if (pid == 0)
        return false;
    const Handle peer(OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION, FALSE, pid));
    const std::wstring user = userOf(peer.get());
    return !user.empty() && user == userOf(GetCurrentProcess());
}

} // namespace lastcall::os
