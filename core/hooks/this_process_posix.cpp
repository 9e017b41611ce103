#include "core/hooks/this_process.h"

#include <cstdlib>

#include <unistd.h>

namespace lastcall::hooks {
namespace {

/// Far more than a registration takes, since other threads may allocate between this look and that.
bool hasMemoryToSpare() {
    constexpr std::size_t spare = std::size_t{64} * 1024;
    // Volatile, or the compiler would leave out both calls.
    void *volatile block = std::malloc(spare);
    const bool got = block != nullptr;
    std::free(block);
    return got;
}

} // namespace

std::int64_t processId() {
    return getpid();
}

bool otherThreadsWereEnded() {
    return false;
}

void endProcess(int status) {
    _exit(status);
}

void callAtThreadEnd(void (*function)()) {
    struct Sentinel {
        void (*call)();
        ~Sentinel() { call(); }
    };
    // The C library aborts the process if it has no memory to register the destructor.
    if (!hasMemoryToSpare())
        return;
    thread_local Sentinel sentinel{function};
    sentinel.call = function;
}

} // namespace lastcall::hooks
