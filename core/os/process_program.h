#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace lastcall::os {

/// What a process is running. Whatever cannot be read is missing.
struct ProcessProgram {
    /// All that it is called, without folders: its first argument, its program's file, and the system's name for it.
    std::vector<std::string> names;
    /// Its arguments with spaces between them. Some programs rewrite theirs so, and Windows has no other form.
    std::string commandLine;
};

ProcessProgram programOfProcess(std::int64_t pid);

} // namespace lastcall::os
