#pragma once

#include <filesystem>
#include <system_error>

namespace lastcall::hooks {

/// Deletes a file, a link (never its target) or an empty folder. A path that is not there is no error.
std::error_code deleteOnePath(const std::filesystem::path &path) noexcept;

} // namespace lastcall::hooks
