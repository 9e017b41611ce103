#include "core/hooks/deletion_list.h"

#include <lastcall/runtime.h>

namespace lastcall::hooks {

void DeletionList::add(const std::filesystem::path &path) {
    if (path.empty())
        throw std::invalid_argument("deleteOnExit needs a path");
    std::filesystem::path absolute = std::filesystem::absolute(path);
    const std::scoped_lock lock(m_mutex);
    if (m_closed)
        throw ShutdownInProgress();
    // The room comes first, so that a path is never known without being listed.
    if (m_paths.size() == m_paths.capacity())
        m_paths.reserve((2 * m_paths.size()) + 1);
    if (m_known.insert(absolute).second)
        m_paths.push_back(std::move(absolute));
}

std::vector<std::filesystem::path> DeletionList::close() {
    const std::scoped_lock lock(m_mutex);
    m_closed = true;
    return {m_paths.rbegin(), m_paths.rend()};
}

} // namespace lastcall::hooks
