#include "core/hooks/delete_on_exit.h"

#include "core/hooks/exceptions.h"

namespace lastcall::hooks {

std::error_code deleteOnePath(const std::filesystem::path &path) noexcept {
    std::error_code error;
    // A trailing separator would make the system follow a link.
    if (!ifMemoryAllows([&] { std::filesystem::remove(path.has_filename() ? path : path.parent_path(), error); }))
        return std::make_error_code(std::errc::not_enough_memory);
    return error == std::errc::not_a_directory ? std::error_code() : error;
}

} // namespace lastcall::hooks
