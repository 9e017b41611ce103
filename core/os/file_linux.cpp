#include "core/os/file.h"

#include <fcntl.h>

namespace lastcall::os {

void File::reserve(std::int64_t bytes) const {
    ::fallocate(static_cast<int>(m_handle), FALLOC_FL_KEEP_SIZE, 0, bytes);
}

} // namespace lastcall::os
