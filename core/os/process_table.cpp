#include "core/os/process_table.h"

#include <algorithm>
#include <set>

namespace lastcall::os {

ProcessId identify(std::int64_t pid) {
    const auto info = processInfo(pid);
    return info ? info->id : ProcessId{pid, 0};
}

bool isAlive(const ProcessId &process) {
    const auto info = process.pid > 0 ? processInfo(process.pid) : std::nullopt;
    return info && info->id == process && !info->zombie;
}

std::vector<ProcessInfo> descendants(const std::vector<ProcessInfo> &table, std::vector<std::int64_t> ancestors) {
    std::vector<ProcessInfo> byParent = table;
    std::ranges::sort(byParent, {}, &ProcessInfo::parent);
    std::set<std::int64_t> seen(ancestors.begin(), ancestors.end());
    std::vector<ProcessInfo> found;
    for (std::size_t next = 0; next < ancestors.size(); ++next) {
        const std::int64_t parent = ancestors[next];
        auto child = std::ranges::lower_bound(byParent, parent, {}, &ProcessInfo::parent);
        for (; child != byParent.end() && child->parent == parent; ++child) {
            if (!seen.insert(child->id.pid).second)
                continue;
            ancestors.push_back(child->id.pid);
            if (!child->zombie)
                found.push_back(*child);
        }
    }
    return found;
}

} // namespace lastcall::os
