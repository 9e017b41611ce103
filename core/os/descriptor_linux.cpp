#include "core/os/descriptor_posix.h"

#include <fcntl.h>
#include <sys/socket.h>
#include <sys/syscall.h>

#include <array>

namespace lastcall::os {

Ends makePipe() {
    std::array ends{-1, -1};
    if (::pipe2(ends.data(), O_CLOEXEC) != 0)
        return {};
    return {Descriptor(ends[0]), Descriptor(ends[1])};
}

Ends makeSocketPair() {
    std::array ends{-1, -1};
    if (::socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends.data()) != 0)
        return {};
    return {Descriptor(ends[0]), Descriptor(ends[1])};
}

Descriptor makeLocalSocket(int type) {
    return Descriptor(::socket(AF_UNIX, type | SOCK_CLOEXEC, 0));
}

void closeFrom(int first) {
    if (::syscall(SYS_close_range, first, ~0U, 0) == 0)
        return;
    for (long descriptor = ::sysconf(_SC_OPEN_MAX) - 1; descriptor >= first; --descriptor)
        ::close(static_cast<int>(descriptor));
}

} // namespace lastcall::os
