#include "core/os/process_program.h"

#include <libproc.h>
#include <sys/sysctl.h>

#include <algorithm>
#include <array>
#include <cstring>

namespace lastcall::os {
namespace {

/// KERN_PROCARGS2 gives their number, the program's path, some zero bytes, and then the arguments.
std::vector<std::string> argumentsOf(std::int64_t pid) {
    std::array name{CTL_KERN, KERN_PROCARGS2, static_cast<int>(pid)};
    std::size_t size = 0;
    int count = 0;
    if (::sysctl(name.data(), name.size(), nullptr, &size, nullptr, 0) != 0)
        return {};
    std::string strings(size, '\0');
    if (::sysctl(name.data(), name.size(), strings.data(), &size, nullptr, 0) != 0 || size < sizeof count)
        return {};
    std::memcpy(&count, strings.data(), sizeof count);
    std::vector<std::string> arguments;
    std::size_t at = strings.find_first_not_of('\0', strings.find('\0', sizeof count));
    for (; at < size && std::ssize(arguments) < count; at += arguments.back().size() + 1)
        arguments.emplace_back(&strings[at]);
    return arguments;
}

} // namespace

ProcessProgram programOfProcess(std::int64_t pid) {
    ProcessProgram program;
    const std::vector<std::string> arguments = argumentsOf(pid);
    for (const std::string &argument : arguments)
        program.commandLine.append(argument).push_back(' ');
    std::array<char, PROC_PIDPATHINFO_MAXSIZE> file{};
    ::proc_pidpath(static_cast<pid_t>(pid), file.data(), file.size());
    for (const std::string &path : {arguments.empty() ? std::string() : arguments.front(), std::string(file.data())})
        if (!path.empty())
            program.names.push_back(path.substr(path.rfind('/') + 1));
    return program;
}

} // namespace lastcall::os
