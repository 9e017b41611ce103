#pragma once

#include "core/keeper/mark_posix.h"

#include <set>

namespace lastcall::keeper {

/// Finds a command's processes where the keeper is not their subreaper: on macOS, and after the keeper that launched
/// them has died.
///
/// A process is a member if it was one at the last refresh, if it has the command's mark, or if its parent
/// is a member. So is any process in the command's session, while a member or the terminal's holder is still in that
/// session to show that its number has not been reused. A pid alone never counts, and the holder is no member.
class Tracker {
public:
    /// The session is that of `holder` or, if the command has no terminal, that of `main`.
    Tracker(Mark mark, os::ProcessId main, os::ProcessId holder, const std::vector<os::ProcessId> &known);

    /// Reads the process table again, and returns the members.
    const std::vector<os::ProcessInfo> &refresh();
    const std::vector<os::ProcessInfo> &members() const { return m_members; }

    /// Readable when it is time to refresh().
    int descriptor() const { return m_watch.descriptor(); }
    /// Some member cannot be watched, so refresh() has to be called on a timer.
    bool needsPolling() const { return m_needsPolling; }

private:
    std::vector<os::ProcessInfo> scan() const;

    Mark m_mark;
    os::ProcessId m_main;
    os::ProcessId m_holder;
    std::set<os::ProcessId> m_known;
    std::vector<os::ProcessInfo> m_members;
    os::ExitWatch m_watch;
    bool m_needsPolling = false;
};

} // namespace lastcall::keeper
