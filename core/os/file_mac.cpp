#include "core/os/file.h"

#include <fcntl.h>
#include <sys/stat.h>

namespace lastcall::os {

void File::reserve(std::int64_t bytes) const {
    fstore_t request{.fst_flags = F_ALLOCATEALL, .fst_posmode = F_PEOFPOSMODE, .fst_length = bytes - size()};
    if (request.fst_length > 0)
        ::fcntl(static_cast<int>(m_handle), F_PREALLOCATE, &request);
}

std::int64_t birthTimeOf(const std::string &path) {
    struct stat status {};
    if (::stat(path.c_str(), &status) != 0)
        return 0;
    return (status.st_birthtimespec.tv_sec * 1000) + (status.st_birthtimespec.tv_nsec / 1'000'000);
}

} // namespace lastcall::os
