#include "core/hooks/this_process.h"

#include <array>

#include <pthread.h>

namespace lastcall::hooks {

void nameThisThread(const std::string &name) noexcept {
    std::array<char, 64> kept{};
    name.copy(kept.data(), kept.size() - 1);
    pthread_setname_np(kept.data());
}

bool onMainThread() {
    return pthread_main_np() != 0;
}

} // namespace lastcall::hooks
