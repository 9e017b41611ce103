#include "core/keeper/spawn_posix.h"

#include "core/keeper/mark_posix.h"
#include "core/os/file.h"

#include <grp.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>

namespace lastcall::keeper {
namespace {

constexpr std::array sessionSignals{SIGHUP, SIGINT, SIGQUIT, SIGTERM, SIGPIPE, SIGXFSZ};
constexpr const char *systemShell = "/bin/sh";

void setSessionSignals(void (*handler)(int)) {
    struct sigaction action {};
    action.sa_handler = handler;
    for (const int number : sessionSignals)
        ::sigaction(number, &action, nullptr);
}

std::vector<char *> variablePointers(const std::string &block, const std::vector<std::string> &extra) {
    std::vector<char *> pointers;
    for (std::size_t at = 0; at < block.size(); at += std::strlen(&block[at]) + 1)
        pointers.push_back(const_cast<char *>(&block[at]));
    const std::vector<char *> more = pointersTo(extra);
    pointers.insert(pointers.end(), more.begin(), more.end());
    return pointers;
}

std::string_view searchPath(const std::vector<char *> &variables) {
    for (const char *variable : variables)
        if (variable && std::string_view(variable).starts_with("PATH="))
            return variable + std::strlen("PATH=");
    return "/usr/local/bin:/usr/bin:/bin";
}

/// A file that cannot be run is taken only if there is no other, so that the error names the real cause.
std::string findProgram(const std::string &name, std::string_view path, const std::string &cwd) {
    std::string found;
    for (std::size_t start = 0; start <= path.size();) {
        const std::size_t end = std::min(path.find(':', start), path.size());
        const std::string folder(path.substr(start, end - start));
        start = end + 1;
        std::string candidate = folder.starts_with('/') ? std::string() : cwd + '/';
        candidate.append(folder).append("/").append(name);
        struct stat status {};
        if (::stat(candidate.c_str(), &status) != 0 || S_ISDIR(status.st_mode))
            continue;
        if (::access(candidate.c_str(), X_OK) == 0)
            return candidate;
        if (found.empty())
            found = candidate;
    }
    return found;
}

struct ExecFailure {
    int userError = 0;
    int cwdError = 0;
    int execError = 0;
};

/// Carries a failure from the child to the keeper: in memory if they share it, which is quicker, and else in a pipe.
class FailureChannel {
public:
    explicit FailureChannel(bool shared) : m_shared(shared), m_pipe(shared ? os::Ends() : os::makePipe()) {}

    explicit operator bool() const { return m_shared || m_pipe.reader; }

    void tell(ExecFailure failure) {
        m_failure = failure;
        [[maybe_unused]] const ssize_t written = m_shared ? 0 : ::write(m_pipe.writer.get(), &failure, sizeof failure);
    }

    /// Waits until the child has become the command, or has failed to.
    ExecFailure awaitExec() {
        m_pipe.writer.reset();
        while (!m_shared && ::read(m_pipe.reader.get(), &m_failure, sizeof m_failure) < 0 && errno == EINTR) {
        }
        return m_failure;
    }

private:
    bool m_shared;
    os::Ends m_pipe;
    ExecFailure m_failure;
};

struct ExecPlan {
    const char *program;
    const char *cwd;
    char *const *arguments; ///< The entry before the first is the shell, for a script without a #! line.
    char *const *variables;
    Streams streams;
    FailureChannel &failure;
    bool inTerminal;
    const Identity &identity;
    const std::vector<gid_t> &groups;
};

void takeForeground(int terminal) {
    sigset_t blocked;
    sigemptyset(&blocked);
    sigaddset(&blocked, SIGTTOU); // The system sends it to a background group that asks for the foreground.
    ::sigprocmask(SIG_BLOCK, &blocked, nullptr);
    ::setpgid(0, 0);
    ::tcsetpgrp(terminal, ::getpid());
}

bool takeIdentity(const ExecPlan &plan) {
    const Identity &wanted = plan.identity;
    if (wanted.umask >= 0)
        ::umask(static_cast<mode_t>(wanted.umask));
    return wanted.user.empty() ||
           (::setgroups(static_cast<int>(plan.groups.size()), plan.groups.data()) == 0 &&
            ::setgid(static_cast<gid_t>(wanted.groupId)) == 0 && ::setuid(static_cast<uid_t>(wanted.userId)) == 0);
}

/// It may run in the keeper's memory, so it makes system calls only.
void execInChild(const void *argument) {
    const auto &plan = *static_cast<const ExecPlan *>(argument);
    if (plan.inTerminal)
        takeForeground(plan.streams.output);
    else
        ::setsid();
    ::dup2(plan.streams.input, STDIN_FILENO);
    ::dup2(plan.streams.output, STDOUT_FILENO);
    ::dup2(plan.streams.errors, STDERR_FILENO);
    if (plan.streams.mark >= 0)
        ::dup2(plan.streams.mark, Mark::descriptor);
    restoreSessionSignals();
    if (!takeIdentity(plan))
        return plan.failure.tell({.userError = errno});
    if (::chdir(plan.cwd) != 0)
        return plan.failure.tell({.cwdError = errno});
    ::execve(plan.program, plan.arguments, plan.variables);
    if (errno == ENOEXEC) { // A script without a #! line.
        const_cast<const char *&>(plan.arguments[0]) = plan.program;
        ::execve(systemShell, plan.arguments - 1, plan.variables);
    }
    plan.failure.tell({.execError = errno});
}

} // namespace

void ignoreSessionSignals() {
    setSessionSignals(SIG_IGN);
}

void restoreSessionSignals() {
    setSessionSignals(SIG_DFL);
    sigset_t none;
    sigemptyset(&none);
    ::sigprocmask(SIG_SETMASK, &none, nullptr);
}

void setChildSignal(void (*handler)(int)) {
    struct sigaction action {};
    action.sa_handler = handler;
    action.sa_flags = SA_NOCLDSTOP;
    ::sigaction(SIGCHLD, &action, nullptr);
}

std::vector<char *> pointersTo(const std::vector<std::string> &words) {
    std::vector<char *> pointers;
    pointers.reserve(words.size() + 1);
    for (const std::string &word : words)
        pointers.push_back(const_cast<char *>(word.c_str()));
    pointers.push_back(nullptr);
    return pointers;
}

Spawned spawnCommand(const Launch &launch, const std::vector<std::string> &extra, Streams streams) {
    std::vector<std::string> words{systemShell};
    if (launch.arguments.empty())
        words.insert(words.end(), {systemShell, "-c", launch.shell});
    else
        words.insert(words.end(), launch.arguments.begin(), launch.arguments.end());
    const std::string &name = words[1];
    const std::vector<char *> variables = variablePointers(launch.environment, extra);
    const std::string_view path = searchPath(variables);
    const std::string program = name.find('/') == std::string::npos ? findProgram(name, path, launch.cwd) : name;
    if (program.empty())
        return {.problem = "cannot find the program '" + name + "' in PATH " + std::string(path)};

    const Identity &identity = launch.identity;
    if (!identity.user.empty() && identity.userId < 0)
        return {.problem = "there is no user '" + identity.user + '\''};

    const std::vector<gid_t> groups(identity.groups.begin(), identity.groups.end());
    const std::vector<char *> arguments = pointersTo(words);
    const bool shared = identity.user.empty() && os::forkCanShare();
    FailureChannel failure(shared);
    if (!failure)
        return {.problem = "cannot make a pipe: " + os::lastError()};
    const ExecPlan plan{.program = program.c_str(),
                        .cwd = launch.cwd.c_str(),
                        .arguments = arguments.data() + 1,
                        .variables = variables.data(),
                        .streams = streams,
                        .failure = failure,
                        .inTerminal = launch.slot.terminal,
                        .identity = identity,
                        .groups = groups};
    const pid_t pid = os::forkToExec(execInChild, &plan, shared);
    const auto [userError, cwdError, error] = pid < 0 ? ExecFailure{.execError = errno} : failure.awaitExec();
    if (userError == 0 && cwdError == 0 && error == 0)
        return {.pid = pid};
    if (pid > 0)
        ::waitpid(pid, nullptr, 0);
    if (userError != 0)
        return {.problem = "cannot become the user '" + identity.user + "': " + std::strerror(userError)};
    if (cwdError != 0)
        return {.problem = "cannot enter the folder '" + launch.cwd + "': " + std::strerror(cwdError)};
    const std::string whole = program.starts_with('/') ? program : launch.cwd + '/' + program;
    const bool noInterpreter = error == ENOENT && ::access(whole.c_str(), F_OK) == 0;
    return {.problem = "cannot run '" + whole + "': " +
                       (noInterpreter ? "its interpreter is missing (check the #! line, and for CRLF line ends)"
                                      : std::strerror(error))};
}

Exit exitFromStatus(int status) {
    if (WIFSIGNALED(status))
        return {.kind = Exit::Kind::Signal, .value = WTERMSIG(status)};
    return {.kind = Exit::Kind::Code, .value = WEXITSTATUS(status)};
}

} // namespace lastcall::keeper
