#include "core/os/other_process.h"

#include <unistd.h>

#include <array>
#include <climits>

namespace lastcall::os {

std::string workingFolder(const ProcessId &process) {
    std::array<char, PATH_MAX> path{};
    const std::string link = "/proc/" + std::to_string(process.pid) + "/cwd";
    const ssize_t size = ::readlink(link.c_str(), path.data(), path.size());
    return size > 0 && isAlive(process) ? std::string(path.data(), static_cast<std::size_t>(size)) : std::string();
}

} // namespace lastcall::os
