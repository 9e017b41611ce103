#pragma once

#include "core/os/file.h"
#include "core/store/stack_paths.h"

namespace lastcall::engine {

/// The right to run a stack. The system drops it when its holder dies, so it is never stale.
class StackLock {
public:
    enum class Result { Taken, Busy, Failed };

    explicit StackLock(store::StackPaths paths) : m_paths(std::move(paths)) {}

    /// Also makes the stack's folders. Only the runtime folder is vital.
    Result tryLock();

    const store::StackPaths &paths() const { return m_paths; }
    /// After Failed, why. After Taken, why the state folder cannot be used, if it cannot.
    const std::optional<QString> &problem() const { return m_problem; }

private:
    store::StackPaths m_paths;
    os::File m_runtimeLock;
    os::File m_stateLock;
    std::optional<QString> m_problem;
};

} // namespace lastcall::engine
