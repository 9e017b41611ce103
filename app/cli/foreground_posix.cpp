#include "app/cli/foreground.h"

#include "app/cli/call.h"
#include "core/keeper/spawn_posix.h"
#include "core/os/file.h"

#include <unistd.h>

#include <cerrno>
#include <cstring>

extern char **environ; // NOLINT(readability-redundant-declaration): macOS declares it in no header.

namespace lastcall::cli {

int runInForeground(const keeper::Launch &launch) {
    if (::chdir(launch.cwd.c_str()) != 0) {
        const std::string cause = os::lastError();
        return fail(CannotRun, QString::fromStdString("cannot enter the folder '" + launch.cwd + "': " + cause));
    }
    std::vector<std::string> variables;
    for (std::size_t at = 0; at < launch.environment.size(); at += variables.back().size() + 1)
        variables.emplace_back(&launch.environment[at]);
    std::vector<char *> pointers = keeper::pointersTo(variables);
    const std::vector<char *> arguments = keeper::pointersTo(launch.arguments);

    // execvp() searches the PATH of this process's own environment.
    char **const own = std::exchange(environ, pointers.data());
    ::execvp(arguments.front(), arguments.data());
    const int error = errno;
    const QString path = qEnvironmentVariable("PATH");
    environ = own;

    const QString name = QString::fromStdString(launch.arguments.front());
    if (error == ENOENT && !name.contains('/'))
        return fail(NotFound, "cannot find the program '" + name + "' in PATH " + path);
    if (error == ENOENT && ::access(arguments.front(), F_OK) == 0)
        return fail(CannotRun, "cannot run '" + name + "': its interpreter is missing (check the #! line)");
    return fail(error == ENOENT ? NotFound : CannotRun,
                "cannot run '" + name + "' in " + QString::fromStdString(launch.cwd) + ": " + std::strerror(error));
}

} // namespace lastcall::cli
