#include "core/os/file.h"

#include <fcntl.h>

namespace lastcall::os {

void File::reserve(std::int64_t bytes) const {
    fstore_t request{.fst_flags = F_ALLOCATEALL, .fst_posmode = F_PEOFPOSMODE, .fst_length = bytes - size()};
    if (request.fst_length > 0)
        ::fcntl(static_cast<int>(m_handle), F_PREALLOCATE, &request);
}

} // namespace lastcall::os
