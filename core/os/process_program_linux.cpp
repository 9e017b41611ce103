#include "core/os/process_program.h"

#include "core/os/file.h"

#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>

namespace lastcall::os {

ProcessProgram programOfProcess(std::int64_t pid) {
    const std::string folder = "/proc/" + std::to_string(pid);
    ProcessProgram program{.commandLine = File(folder + "/cmdline", File::Mode::Read).readAt(0, 16384)};
    const std::string first = program.commandLine.substr(0, program.commandLine.find('\0'));
    std::ranges::replace(program.commandLine, '\0', ' ');

    std::array<char, PATH_MAX> link{};
    const ssize_t size = ::readlink((folder + "/exe").c_str(), link.data(), link.size());
    std::string file(link.data(), static_cast<std::size_t>(std::max<ssize_t>(size, 0)));
    // A program's file is replaced when it is upgraded.
    if (const std::string_view deleted = " (deleted)"; file.ends_with(deleted))
        file.resize(file.size() - deleted.size());
    // This is the name of a script, where the other two are that of its interpreter.
    const std::string own = File(folder + "/comm", File::Mode::Read).readAt(0, 64);

    for (const std::string &path : {first.substr(0, first.find(" -")), file, own.substr(0, own.find('\n'))})
        if (!path.empty())
            program.names.push_back(path.substr(path.rfind('/') + 1));
    return program;
}

} // namespace lastcall::os
