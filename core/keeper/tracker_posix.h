#pragma once

#include "core/os/process_control_posix.h"

#include <set>

namespace lastcall::keeper {

/// Knows a command's processes without being their subreaper: on macOS, and after their own keeper has died.
///
/// A process belongs if it was seen to before, if it was started with the command's mark in its environment, if its
/// parent belongs, or if it is in the command's session while that is provably still the command's. A pid alone
/// never counts.
class Tracker {
public:
    Tracker(std::string mark, os::ProcessId main, const std::vector<os::ProcessId> &known);

    /// Looks again.
    const std::vector<os::ProcessInfo> &refresh();
    const std::vector<os::ProcessInfo> &members() const { return m_members; }

    /// Readable when it is time to refresh().
    int descriptor() const { return m_watch.descriptor(); }
    /// Some member cannot be watched, so refresh() has to be called on a timer.
    bool needsPolling() const { return m_needsPolling; }

private:
    std::vector<os::ProcessInfo> scan() const;

    std::string m_mark;
    os::ProcessId m_main;
    std::set<os::ProcessId> m_known;
    std::vector<os::ProcessInfo> m_members;
    os::ExitWatch m_watch;
    bool m_needsPolling = false;
};

} // namespace lastcall::keeper
