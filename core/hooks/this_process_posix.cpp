#include "core/hooks/this_process.h"

#include <unistd.h>

namespace lastcall::hooks {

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
    thread_local Sentinel sentinel{function};
    sentinel.call = function;
}

} // namespace lastcall::hooks
