#include "core/os/descriptor_posix.h"

#include <fcntl.h>
#include <libproc.h>
#include <sys/socket.h>

#include <array>
#include <vector>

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
    // The limit can be hundreds of thousands, so the system is asked which are open.
    const int room = ::proc_pidinfo(::getpid(), PROC_PIDLISTFDS, 0, nullptr, 0);
    std::vector<proc_fdinfo> open(room > 0 ? static_cast<std::size_t>(room) / sizeof(proc_fdinfo) : 0);
    const int size = room > 0 ? ::proc_pidinfo(::getpid(), PROC_PIDLISTFDS, 0, open.data(), room) : 0;
    if (size <= 0) {
        for (int descriptor = ::getdtablesize() - 1; descriptor >= first; --descriptor)
            ::close(descriptor);
        return;
    }
    open.resize(static_cast<std::size_t>(size) / sizeof(proc_fdinfo));
    for (const proc_fdinfo &entry : open)
        if (entry.proc_fd >= first)
            ::close(entry.proc_fd);
}

} // namespace lastcall::os
