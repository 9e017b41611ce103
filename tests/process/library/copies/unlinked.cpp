// For a host that knows nothing of the library.
#include "tests/process/library/copies/copy.h"

namespace lastcall::copies {

Entry linkedEntry(const std::string & /*name*/) {
    return nullptr;
}

} // namespace lastcall::copies
