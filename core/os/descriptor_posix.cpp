#include "core/os/descriptor_posix.h"

#include <fcntl.h>
#include <sys/select.h>
#include <sys/stat.h>

namespace lastcall::os {

bool hasInput(int descriptor) {
    // Not poll(), which on macOS does not work with devices.
    fd_set readable;
    FD_ZERO(&readable);
    FD_SET(descriptor, &readable);
    timeval noWait{};
    return ::select(descriptor + 1, &readable, nullptr, nullptr, &noWait) > 0;
}

bool isSameFile(int first, int second) {
    struct stat one {};
    struct stat other {};
    return ::fstat(first, &one) == 0 && ::fstat(second, &other) == 0 && one.st_dev == other.st_dev &&
           one.st_ino == other.st_ino;
}

void setNonBlocking(int descriptor) {
    ::fcntl(descriptor, F_SETFL, O_NONBLOCK);
}

void redirectToNull(int descriptor) {
    const int null = ::open("/dev/null", O_RDWR);
    if (null >= 0 && null != descriptor) {
        ::dup2(null, descriptor);
        ::close(null);
    }
}

} // namespace lastcall::os
