#include "core/os/descriptor_posix.h"

#include <fcntl.h>

namespace lastcall::os {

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
