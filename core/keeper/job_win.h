#pragma once

#include "core/os/process_control_win.h"

namespace lastcall::keeper {

/// A Job Object that no process can leave. Its members are killed when it is destroyed, or when the keeper dies.
class Job {
public:
    Job();

    /// Null if it could not be made.
    HANDLE handle() const { return m_job.get(); }
    /// The living members.
    std::vector<os::ProcessInfo> members() const;
    void terminate() const;
    /// From now on its members outlive it.
    void release() const;

private:
    std::vector<std::int64_t> pids() const;

    os::Handle m_job;
};

} // namespace lastcall::keeper
