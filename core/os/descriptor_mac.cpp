#include "core/os/descriptor_posix.h"

#include <fcntl.h>
#include <sys/socket.h>

#include <array>

namespace lastcall::os {
namespace {

Descriptor closedOnExec(int descriptor) {
    ::fcntl(descriptor, F_SETFD, FD_CLOEXEC);
    return Descriptor(descriptor);
}

} // namespace

Ends makePipe() {
    std::array ends{-1, -1};
    return ::pipe(ends.data()) == 0 ? Ends{closedOnExec(ends[0]), closedOnExec(ends[1])} : Ends{};
}

Ends makeSocketPair() {
    std::array ends{-1, -1};
    const bool made = ::socketpair(AF_UNIX, SOCK_STREAM, 0, ends.data()) == 0;
    return made ? Ends{closedOnExec(ends[0]), closedOnExec(ends[1])} : Ends{};
}

Descriptor makeLocalSocket(int type) {
    return closedOnExec(::socket(AF_UNIX, type, 0));
}

void closeFrom(int first) {
    for (int descriptor = ::getdtablesize() - 1; descriptor >= first; --descriptor)
        ::close(descriptor);
}

} // namespace lastcall::os
