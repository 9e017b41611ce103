#pragma once

#include "core/os/process_table.h"

#include <unordered_map>

namespace lastcall::ports {

/// The processes from which all of a run's others descend. The main process is one of them because a keeper that has
/// adopted it is not its parent.
struct Roots {
    std::int64_t keeper = 0;
    std::int64_t main = 0;
};

/// Who descends from whom, from one pass over the system's processes.
class ProcessFamily {
public:
    static ProcessFamily now();

    /// Parents come before their children. The keeper is left out, since it listens on no port.
    std::vector<std::int64_t> treeOf(Roots roots) const;
    /// The process, its parent, and so on.
    std::vector<std::int64_t> lineOf(std::int64_t pid) const;
    /// The oldest first, so that a server comes before the workers that share its socket.
    const std::vector<std::int64_t> &all() const { return m_all; }

private:
    std::vector<std::int64_t> m_all;
    std::unordered_map<std::int64_t, std::int64_t> m_parents;
    std::unordered_multimap<std::int64_t, std::int64_t> m_children;
};

} // namespace lastcall::ports
