#include "core/hooks/this_process.h"

#include <array>

#include <pthread.h>
#include <unistd.h>

namespace lastcall::hooks {

void nameThisThread(const std::string &name) noexcept {
    std::array<char, 16> kept{};
    name.copy(kept.data(), kept.size() - 1);
    pthread_setname_np(pthread_self(), kept.data());
}

bool onMainThread() {
    return gettid() == getpid();
}

} // namespace lastcall::hooks
