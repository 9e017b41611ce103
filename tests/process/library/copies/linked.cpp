#include "tests/process/library/copies/copy.h"

extern "C" void hostCopy(const char *word);
extern "C" void sharedCopy(const char *word);

namespace lastcall::copies {

Entry linkedEntry(const std::string &name) {
    if (name == "host")
        return hostCopy;
    return name == "shared" ? sharedCopy : nullptr;
}

} // namespace lastcall::copies
