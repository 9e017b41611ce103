#include "core/os/process_control_win.h"

namespace lastcall::os {
namespace {

/// PROC_THREAD_ATTRIBUTE_PSEUDOCONSOLE, which older headers lack. Its value is the console itself, and not its address.
constexpr DWORD_PTR pseudoConsoleAttribute = 0x00020016;

std::string quotedWord(const std::string &word) {
    if (!word.empty() && word.find_first_of(" \t\n\v\"") == std::string::npos)
        return word;
    // Backslashes are special only before a quote.
    std::string quoted = "\"";
    std::size_t backslashes = 0;
    for (const char letter : word) {
        if (letter == '"')
            quoted.append(backslashes + 1, '\\');
        backslashes = letter == '\\' ? backslashes + 1 : 0;
        quoted += letter;
    }
    return quoted.append(backslashes, '\\') + '"';
}

Handle inheritableStream(HANDLE stream) {
    HANDLE copy = nullptr;
    if (stream && stream != INVALID_HANDLE_VALUE &&
        DuplicateHandle(GetCurrentProcess(), stream, GetCurrentProcess(), &copy, 0, TRUE, DUPLICATE_SAME_ACCESS))
        return Handle(copy);
    SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
    return Handle(CreateFileW(L"NUL", GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, &inherited,
                              OPEN_EXISTING, 0, nullptr));
}

/// On Windows, a process that gets a pseudo console and no handle for a stream finds the console there. Wine leaves the
/// stream closed, so it gets a handle that means the console of whichever process uses it.
Handle consoleStream(bool input) {
    if (!GetProcAddress(GetModuleHandleW(L"ntdll"), "wine_get_version"))
        return {};
    SECURITY_ATTRIBUTES inherited{sizeof inherited, nullptr, TRUE};
    return Handle(CreateFileW(
        input ? LR"(\\?\GLOBALROOT\Device\ConDrv\Input)" : LR"(\\?\GLOBALROOT\Device\ConDrv\Output)",
        GENERIC_READ | GENERIC_WRITE, FILE_SHARE_READ | FILE_SHARE_WRITE, &inherited, OPEN_EXISTING, 0, nullptr));
}

} // namespace

Handle openProcess(std::int64_t pid, DWORD rights) {
    return Handle(
        OpenProcess(PROCESS_QUERY_LIMITED_INFORMATION | SYNCHRONIZE | rights, FALSE, static_cast<DWORD>(pid)));
}

std::string programOf(HANDLE process) {
    DWORD size = UNICODE_STRING_MAX_CHARS;
    std::wstring path(size, L'\0');
    return QueryFullProcessImageNameW(process, 0, path.data(), &size) ? narrowText({path.data(), size}) : std::string();
}

std::optional<bool> isInJob(std::int64_t pid, HANDLE job) {
    // Windows would answer with the limited right alone, but Wine does not.
    const Handle process = openProcess(pid, PROCESS_QUERY_INFORMATION);
    BOOL member = FALSE;
    return process && IsProcessInJob(process.get(), job, &member) ? std::optional(member != FALSE) : std::nullopt;
}

bool terminateProcess(const ProcessId &process, DWORD status) {
    const Handle handle = openProcess(process.pid, PROCESS_TERMINATE);
    return handle && isAlive(process) && TerminateProcess(handle.get(), status);
}

std::wstring commandLine(const std::vector<std::string> &words) {
    std::string line;
    for (const std::string &word : words)
        line.append(line.empty() ? "" : " ").append(quotedWord(word));
    return wideText(line);
}

StartedProcess startProcess(ProcessStart start) {
    std::array<Handle, 3> streams;
    std::vector<HANDLE> inherited;
    for (std::size_t index = 0; index < streams.size(); ++index) {
        const bool toConsole = start.console && (index > 0 || start.consoleInput);
        streams[index] = toConsole ? consoleStream(index == 0) : inheritableStream(start.streams[index]);
        if (streams[index])
            inherited.push_back(streams[index].get());
    }
    if (start.passed && SetHandleInformation(start.passed, HANDLE_FLAG_INHERIT, HANDLE_FLAG_INHERIT))
        inherited.push_back(start.passed);

    SIZE_T size = 0;
    InitializeProcThreadAttributeList(nullptr, 3, 0, &size);
    std::vector<char> attributes(size);
    STARTUPINFOEXW startup{};
    startup.lpAttributeList = reinterpret_cast<LPPROC_THREAD_ATTRIBUTE_LIST>(attributes.data());
    startup.StartupInfo.cb = sizeof startup;
    startup.StartupInfo.dwFlags = STARTF_USESTDHANDLES | STARTF_FORCEOFFFEEDBACK;
    startup.StartupInfo.hStdInput = streams[0].get();
    startup.StartupInfo.hStdOutput = streams[1].get();
    startup.StartupInfo.hStdError = streams[2].get();
    if (!InitializeProcThreadAttributeList(startup.lpAttributeList, 3, 0, &size))
        return {};
    const auto set = [&](DWORD_PTR attribute, HANDLE *handles, std::size_t count) {
        return UpdateProcThreadAttribute(startup.lpAttributeList, 0, attribute, static_cast<void *>(handles),
                                         count * sizeof(HANDLE), nullptr, nullptr);
    };

    PROCESS_INFORMATION made{};
    const bool started =
        (inherited.empty() || set(PROC_THREAD_ATTRIBUTE_HANDLE_LIST, inherited.data(), inherited.size())) &&
        (!start.console || set(pseudoConsoleAttribute, static_cast<HANDLE *>(start.console), 1)) &&
        (!start.job || set(PROC_THREAD_ATTRIBUTE_JOB_LIST, &start.job, 1)) &&
        CreateProcessW(start.program.c_str(), start.commandLine.data(), nullptr, nullptr,
                       inherited.empty() ? FALSE : TRUE,
                       start.flags | EXTENDED_STARTUPINFO_PRESENT | CREATE_UNICODE_ENVIRONMENT,
                       start.environment.empty() ? nullptr : start.environment.data(),
                       start.cwd.empty() ? nullptr : start.cwd.c_str(), &startup.StartupInfo, &made);
    const DWORD error = GetLastError();
    DeleteProcThreadAttributeList(startup.lpAttributeList);
    SetLastError(error);
    return started ? StartedProcess{Handle(made.hProcess), Handle(made.hThread), made.dwProcessId} : StartedProcess{};
}

StartedProcess startOutsideJob(const ProcessStart &start) {
    ProcessStart outside = start;
    outside.flags |= CREATE_BREAKAWAY_FROM_JOB;
    StartedProcess started = startProcess(std::move(outside));
    return started.process || GetLastError() != ERROR_ACCESS_DENIED ? std::move(started) : startProcess(start);
}

} // namespace lastcall::os
