#include "core/hooks/process_state.h"

#include "core/hooks/library_copies.h"

#include <memory>

namespace lastcall::hooks {

ProcessState &processState() {
    // No static with a guard: the search takes the loader's lock, and a plugin may call this while it is being loaded.
    static constinit std::atomic<ProcessState *> known = nullptr;
    if (ProcessState *state = known)
        return *state;
    auto offered = std::make_unique<ProcessState>();
    offered->roleSlot = newThreadSlot();
    ProcessState *agreed = agreeWithOtherCopies(offered.get());
    known = agreed;
    if (agreed == offered.get())
        return *offered.release();
    freeThreadSlot(offered->roleSlot);
    return *agreed;
}

} // namespace lastcall::hooks
