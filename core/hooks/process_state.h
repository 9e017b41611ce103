#pragma once

#include <atomic>
#include <cstdint>

namespace lastcall {
class Runtime;
}

namespace lastcall::hooks {

/// The state that must exist once in a process. The library is static, so the program, each plugin and each shared
/// library that links it has a copy of its own, with its own statics and thread_locals. The copies share this.
struct ProcessState {
    /// Copies with another number here do not find each other. Raise it when this struct, ThreadRole, the virtual
    /// functions of Runtime::Parts and HookContext::State, or a struct that those take, changes.
    static constexpr std::uint32_t layout = 1;

    std::atomic<bool> runtimeExists = false; ///< From the start of its constructor to the end of its destructor.
    std::atomic<Runtime *> runtime = nullptr;
    std::atomic<void (*)()> earlyExitHandler = nullptr;
    std::atomic<int> borrowedThreads = 0; ///< See ThreadRole::Duties::borrowsThread.
    std::uintptr_t roleSlot = 0;          ///< A slot from newThreadSlot(), for each thread's innermost ThreadRole.
};

/// Made at the first call, and never destroyed.
ProcessState &processState();

} // namespace lastcall::hooks
