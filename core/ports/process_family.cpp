#include "core/ports/process_family.h"

#include <algorithm>
#include <unordered_set>

namespace lastcall::ports {

ProcessFamily ProcessFamily::now() {
    std::vector<os::ProcessInfo> table = os::listProcesses();
    std::ranges::sort(
        table, [](const os::ProcessInfo &one, const os::ProcessInfo &other) { return one.id.olderThan(other.id); });
    ProcessFamily family;
    for (const os::ProcessInfo &process : table) {
        family.m_all.push_back(process.id.pid);
        family.m_parents.emplace(process.id.pid, process.parent);
        family.m_children.emplace(process.parent, process.id.pid);
    }
    return family;
}

std::vector<std::int64_t> ProcessFamily::treeOf(Roots roots) const {
    std::vector<std::int64_t> tree;
    std::unordered_set<std::int64_t> seen{0};
    for (const std::int64_t root : {roots.keeper, roots.main})
        if (seen.insert(root).second)
            tree.push_back(root);
    for (std::size_t next = 0; next < tree.size(); ++next)
        for (auto [child, end] = m_children.equal_range(tree[next]); child != end; ++child)
            if (seen.insert(child->second).second)
                tree.push_back(child->second);
    std::erase(tree, roots.keeper);
    return tree;
}

std::vector<std::int64_t> ProcessFamily::lineOf(std::int64_t pid) const {
    std::vector<std::int64_t> line;
    // A pid that is given out again during the pass can close a circle.
    while (pid != 0 && std::ranges::find(line, pid) == line.end()) {
        line.push_back(pid);
        const auto parent = m_parents.find(pid);
        pid = parent == m_parents.end() ? 0 : parent->second;
    }
    return line;
}

} // namespace lastcall::ports
