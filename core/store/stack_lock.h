#pragma once

#include "core/os/file.h"
#include "core/os/process_table.h"
#include "core/store/stack_paths.h"

namespace lastcall::store {

/// The right to run a stack. The system drops it when its holder dies, so it is never stale.
class StackLock {
public:
    enum class Result { Taken, Busy, Failed };

    explicit StackLock(StackPaths paths) : m_paths(std::move(paths)) {}
    ~StackLock();

    /// Also makes the stack's folders. If the state folder cannot be made, the lock is taken all the same.
    Result tryLock();

    /// The living process that has the lock. Its pid is 0 if there is none, or if it is of a release that did not
    /// yet write its id into the lock's file.
    static os::ProcessId holder(const StackPaths &paths);

    const StackPaths &paths() const { return m_paths; }
    /// After Failed, the cause. After Taken, why the state folder cannot be used, if it cannot.
    const std::optional<QString> &problem() const { return m_problem; }

private:
    StackPaths m_paths;
    os::File m_runtimeLock;
    os::File m_stateLock;
    std::optional<QString> m_problem;
};

} // namespace lastcall::store
