#pragma once

#include <filesystem>
#include <mutex>
#include <set>
#include <vector>

namespace lastcall::hooks {

/// The paths to delete at the end. Thread-safe.
class DeletionList {
public:
    /// A relative path starts at the present working folder. A path that is listed already keeps its place.
    void add(const std::filesystem::path &path);
    /// The paths, last added first. From then on add() throws ShutdownInProgress.
    std::vector<std::filesystem::path> close();

private:
    std::mutex m_mutex;
    std::vector<std::filesystem::path> m_paths;
    std::set<std::filesystem::path> m_known;
    bool m_closed = false;
};

} // namespace lastcall::hooks
