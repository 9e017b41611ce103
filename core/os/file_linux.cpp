#include "core/os/file.h"

#include <fcntl.h>
#include <sys/stat.h>

namespace lastcall::os {

void File::reserve(std::int64_t bytes) const {
    ::fallocate(static_cast<int>(m_handle), FALLOC_FL_KEEP_SIZE, 0, bytes);
}

std::int64_t birthTimeOf(const std::string &path) {
    struct statx status {};
    if (::statx(AT_FDCWD, path.c_str(), 0, STATX_BTIME, &status) != 0 || (status.stx_mask & STATX_BTIME) == 0)
        return 0;
    return (status.stx_btime.tv_sec * 1000) + (status.stx_btime.tv_nsec / 1'000'000);
}

} // namespace lastcall::os
