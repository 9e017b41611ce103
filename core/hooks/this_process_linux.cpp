#include "core/hooks/this_process.h"

#include <pthread.h>
#include <unistd.h>

namespace lastcall::hooks {

void nameThisThread(const std::string &name) {
    pthread_setname_np(pthread_self(), name.substr(0, 15).c_str());
}

bool onMainThread() {
    return gettid() == getpid();
}

} // namespace lastcall::hooks
