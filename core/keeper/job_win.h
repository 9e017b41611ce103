#pragma once

#include "core/os/process_control_win.h"

namespace lastcall::keeper {

/// A Job Object that nothing can leave, and that kills its members when it goes, or its keeper does.
class Job {
public:
    Job();

    /// Null if it could not be made.
    HANDLE handle() const { return m_job.get(); }
    /// The living members.
    std::vector<os::ProcessInfo> members() const;
    void terminate() const;

private:
    std::vector<std::int64_t> pids() const;

    os::Handle m_job;
};

} // namespace lastcall::keeper
