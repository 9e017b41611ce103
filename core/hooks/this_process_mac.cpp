#include "core/hooks/this_process.h"

#include <pthread.h>

namespace lastcall::hooks {

void nameThisThread(const std::string &name) {
    pthread_setname_np(name.substr(0, 63).c_str());
}

bool onMainThread() {
    return pthread_main_np() != 0;
}

} // namespace lastcall::hooks
