#include "core/hooks/deletion_list.h"

#include <lastcall/runtime.h>

namespace lastcall::hooks {

void DeletionList::add(const std::filesystem::path &path) {
    if (path.empty())
        throw std::invalid_argument("deleteOnExit needs a path");
    const std::filesystem::path absolute = std::filesystem::absolute(path);
    const std::scoped_lock lock(m_mutex);
    if (m_closed)
        throw ShutdownInProgress();
    if (m_known.insert(absolute).second)
        m_paths.push_back(absolute);
}

std::vector<std::filesystem::path> DeletionList::close() {
    const std::scoped_lock lock(m_mutex);
    m_closed = true;
    return {m_paths.rbegin(), m_paths.rend()};
}

} // namespace lastcall::hooks
