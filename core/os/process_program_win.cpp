#include "core/os/process_program.h"

#include "core/os/process_control_win.h"

#include <winternl.h>

namespace lastcall::os {
namespace {

std::string readCommandLine(std::int64_t pid) {
    const Handle process = openProcess(pid, PROCESS_QUERY_INFORMATION | PROCESS_VM_READ);
    const auto read = [&process](const void *from, void *to, std::size_t size) {
        return ReadProcessMemory(process.get(), from, to, size, nullptr) != FALSE;
    };
    PROCESS_BASIC_INFORMATION basic{};
    PEB block{};
    RTL_USER_PROCESS_PARAMETERS parameters{};
    if (!process ||
        NtQueryInformationProcess(process.get(), ProcessBasicInformation, &basic, sizeof basic, nullptr) < 0 ||
        !read(basic.PebBaseAddress, &block, sizeof block) ||
        !read(block.ProcessParameters, &parameters, sizeof parameters))
        return {};
    std::wstring line(parameters.CommandLine.Length / sizeof(wchar_t), L'\0');
    return read(parameters.CommandLine.Buffer, line.data(), line.size() * sizeof(wchar_t)) ? narrowText(line)
                                                                                           : std::string();
}

} // namespace

ProcessProgram programOfProcess(std::int64_t pid) {
    ProcessProgram program{.commandLine = readCommandLine(pid)};
    if (const std::string path = programOf(openProcess(pid).get()); !path.empty())
        program.names.push_back(path.substr(path.rfind('\\') + 1));
    return program;
}

} // namespace lastcall::os
