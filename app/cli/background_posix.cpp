#include "app/cli/background.h"

#include "app/cli/call.h"
#include "core/keeper/spawn_posix.h"
#include "core/os/descriptor_posix.h"
#include "core/os/file.h"

#include <QCoreApplication>

#include <fcntl.h>
#include <sys/wait.h>

#include <cerrno>

namespace lastcall::cli {
namespace {

constexpr int callerDescriptor = 3;

} // namespace

std::optional<int> startInBackground(const QStringList &arguments) {
    std::vector<std::string> words{QCoreApplication::applicationFilePath().toStdString()};
    for (const QString &argument : arguments)
        words.push_back(argument.toStdString());
    const std::vector<char *> pointers = keeper::pointersTo(words);
    os::Ends pipe = os::makePipe();
    const pid_t child = pipe.reader ? ::fork() : -1;
    if (child < 0)
        return fail(Failure, "cannot start the engine: " + QString::fromStdString(os::lastError()));
    if (child == 0) {
        ::dup2(pipe.writer.get(), callerDescriptor);
        ::fcntl(callerDescriptor, F_SETFD, 0);
        // An inherited pipe would stay open for as long as the stack runs, and its reader would wait that long.
        os::closeFrom(callerDescriptor + 1);
        ::execv(pointers.front(), pointers.data());
        ::_exit(127);
    }
    pipe.writer.reset();
    char byte = 0;
    ssize_t count = 0;
    while ((count = ::read(pipe.reader.get(), &byte, 1)) < 0 && errno == EINTR) {
    }
    int status = 0;
    if (count == 1)
        return std::nullopt;
    if (::waitpid(child, &status, 0) != child)
        return Failure;
    return WIFSIGNALED(status) ? 128 + WTERMSIG(status) : WEXITSTATUS(status);
}

void leaveCaller() {
    ::setsid();
    for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
        os::redirectToNull(stream);
    const os::Descriptor caller(callerDescriptor);
    [[maybe_unused]] const ssize_t written = ::write(caller.get(), "", 1);
}

} // namespace lastcall::cli
