#include "core/keeper/command_win.h"

#include "core/os/environment.h"
#include "core/os/file.h"

#include <algorithm>
#include <filesystem>
#include <map>

namespace lastcall::keeper {
namespace {

/// Variables by os::variableKey(). That sorts them as Windows wants them in an environment block.
using Assignments = std::map<std::string, std::string>;

/// cmd has no escape for a percent sign on its command line, but it does not expand what a variable gave.
constexpr std::string_view percentVariable = "LASTCALL_PERCENT";

std::vector<std::string> splitAt(const std::string &text, char separator) {
    std::vector<std::string> parts;
    for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
        end = std::min(text.find(separator, start), text.size());
        if (end > start)
            parts.push_back(text.substr(start, end - start));
    }
    return parts;
}

std::string valueOf(const Assignments &variables, const std::string &key, const std::string &otherwise = {}) {
    const auto found = variables.find(key);
    return found == variables.end() ? otherwise : found->second.substr(found->second.find('=') + 1);
}

bool isBatchFile(const std::string &name) {
    const std::string key = os::variableKey(name);
    return key.ends_with(".CMD") || key.ends_with(".BAT");
}

bool isRunnable(const std::string &name) {
    const std::string key = os::variableKey(name);
    return key.ends_with(".EXE") || key.ends_with(".COM") || isBatchFile(name);
}

/// Whether the program's header says that it needs no console.
bool isWindowed(const std::string &program) {
    const os::File file(program, os::File::Mode::Read);
    const auto readInto = [&file](auto &header, std::int64_t offset) {
        file.readAt(offset, sizeof header).copy(reinterpret_cast<char *>(&header), sizeof header);
    };
    IMAGE_DOS_HEADER stub{};
    IMAGE_NT_HEADERS headers{};
    readInto(stub, 0);
    readInto(headers, stub.e_lfanew);
    return headers.OptionalHeader.Subsystem == IMAGE_SUBSYSTEM_WINDOWS_GUI;
}

std::string ownFolder() {
    const std::string program = os::programOf(GetCurrentProcess());
    return program.substr(0, program.rfind('\\'));
}

/// Looks in PATH, the command's folder and Lastcall's own. A name without an ending is tried only with those in
/// PATHEXT, because Node.js installs a script for sh called npm beside npm.cmd.
std::wstring findProgram(const std::string &name, const Assignments &variables, const std::filesystem::path &cwd) {
    std::vector<std::string> endings = splitAt(valueOf(variables, "PATHEXT", ".COM;.EXE;.BAT;.CMD"), ';');
    std::erase_if(endings, [](const std::string &ending) { return !isRunnable(ending); });
    const bool bare = name.find_first_of("/\\:") == std::string::npos;
    if (isRunnable(name))
        endings = {""};
    else if (!bare)
        endings.emplace_back();
    std::vector<std::string> folders = bare ? splitAt(valueOf(variables, "PATH"), ';') : std::vector<std::string>();
    folders.emplace_back(".");
    if (bare)
        folders.push_back(ownFolder());
    for (std::string &folder : folders) {
        std::erase(folder, '"');
        for (const std::string &ending : endings) {
            std::filesystem::path file = cwd / os::wideText(folder) / os::wideText(name + ending);
            const DWORD attributes = GetFileAttributesW(file.c_str());
            if (attributes != INVALID_FILE_ATTRIBUTES && (attributes & FILE_ATTRIBUTE_DIRECTORY) == 0)
                return file.lexically_normal().make_preferred();
        }
    }
    return {};
}

/// Quotes an argument so that cmd sees no operator or variable in it, and a program that a batch file passes it to with
/// %* gets it whole.
std::string batchWord(const std::string &word) {
    if (!word.empty() && word.find_first_of(" \t\"&|<>()^%!,;=") == std::string::npos)
        return word;
    std::string quoted = "\"";
    std::size_t backslashes = 0;
    for (const char letter : word) {
        if (letter == '"')
            quoted.append(backslashes, '\\') += '"';
        if (letter == '%')
            quoted.append("%").append(percentVariable);
        backslashes = letter == '\\' ? backslashes + 1 : 0;
        quoted += letter;
    }
    return quoted.append(backslashes, '\\') + '"';
}

/// Whether cmd would leave this folder for the Windows folder, and run the command there. The user's setting overrules
/// the machine's.
bool shellRefusesFolder(const std::wstring &folder) {
    if (!folder.starts_with(LR"(\\)"))
        return false;
    for (HKEY root : {HKEY_CURRENT_USER, HKEY_LOCAL_MACHINE}) {
        DWORD allowed = 0;
        DWORD size = sizeof allowed;
        if (RegGetValueW(root, LR"(Software\Microsoft\Command Processor)", L"DisableUNCCheck", RRF_RT_REG_DWORD,
                         nullptr, &allowed, &size) == ERROR_SUCCESS)
            return allowed == 0;
    }
    return true;
}

std::optional<std::string> runInShell(const std::string &line, os::ProcessStart &start) {
    if (shellRefusesFolder(start.cwd))
        return "cmd.exe cannot run in the network folder '" + os::narrowText(start.cwd) +
               "'; give the folder a drive letter, or write the command as a list that names an .exe";
    if (line.find_first_of("\r\n") != std::string::npos)
        return "cmd.exe would drop all but the first line of this command; join the lines with && or use a .cmd file";
    std::wstring folder(MAX_PATH, L'\0');
    folder.resize(GetSystemDirectoryW(folder.data(), MAX_PATH));
    start.program = folder + L"\\cmd.exe";
    start.commandLine = L"cmd.exe /d /v:off /s /c \"" + os::wideText(line) + L'"';
    return std::nullopt;
}

} // namespace

std::optional<std::string> prepareCommand(const Launch &launch, std::vector<std::string> extra,
                                          os::ProcessStart &start) {
    const auto hasPercent = [](const std::string &word) { return word.find('%') != std::string::npos; };
    if (std::ranges::any_of(launch.arguments, hasPercent) || hasPercent(launch.cwd))
        extra.push_back(std::string(percentVariable) + "=%");
    Assignments variables;
    for (const std::vector<std::string> &list : {splitAt(launch.environment, '\0'), extra})
        for (const std::string &assignment : list)
            variables[os::variableKey(assignment.substr(0, assignment.find('=', 1)))] = assignment;
    for (const auto &[key, assignment] : variables)
        start.environment.append(os::wideText(assignment)).push_back(L'\0');

    start.cwd = std::filesystem::path(os::wideText(launch.cwd)).make_preferred();
    if (GetFileAttributesW(start.cwd.c_str()) == INVALID_FILE_ATTRIBUTES)
        return "cannot enter the folder '" + launch.cwd + "': " + os::lastError();
    if (launch.arguments.empty())
        return runInShell(launch.shell.substr(0, launch.shell.find_last_not_of("\r\n") + 1), start);

    std::vector<std::string> words = launch.arguments;
    start.program = findProgram(words.front(), variables, start.cwd);
    if (start.program.empty())
        return "cannot find the program '" + words.front() + "' in PATH " + valueOf(variables, "PATH");
    words.front() = os::narrowText(start.program);
    if (!isBatchFile(words.front())) {
        start.commandLine = os::commandLine(words);
        // Windows gives it no console in any case. Wine would, and Ctrl+C would end it before it saw WM_CLOSE.
        if (isWindowed(words.front()))
            start.flags |= DETACHED_PROCESS;
        return std::nullopt;
    }
    std::string line;
    for (const std::string &word : words)
        line.append(line.empty() ? "" : " ").append(batchWord(word));
    return runInShell(line, start);
}

} // namespace lastcall::keeper
