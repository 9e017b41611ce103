#include "core/keeper/side_command.h"

#include "core/keeper/spawn_posix.h"
#include "core/os/descriptor_posix.h"
#include "core/os/file.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>

#include <chrono>
#include <csignal>

namespace lastcall::keeper {
namespace {

/// It is not reaped, so the number of its group stays ours.
bool childHasExited(pid_t pid) {
    siginfo_t info{};
    return ::waitid(P_PID, static_cast<id_t>(pid), &info, WEXITED | WNOHANG | WNOWAIT) != 0 || info.si_pid != 0;
}

void passOutputOn(int reader, int waitMilliseconds, const OutputHandler &onOutput) {
    std::vector<char> buffer(std::size_t{64} * 1024);
    pollfd output{.fd = reader, .events = POLLIN};
    if (::poll(&output, 1, waitMilliseconds) <= 0)
        return;
    if (const ssize_t count = ::read(reader, buffer.data(), buffer.size()); count > 0)
        onOutput({buffer.data(), static_cast<std::size_t>(count)});
}

} // namespace

Exit runSideCommand(const Launch &launch, const OutputHandler &onOutput, ErrorOutput errors) {
    constexpr int checkMilliseconds = 20;
    const os::Descriptor null(::open("/dev/null", O_RDWR | O_CLOEXEC));
    const os::Ends output = os::makePipe();
    if (!null || !output.reader)
        return {.kind = Exit::Kind::NotLaunched, .text = "cannot make a pipe: " + os::lastError()};
    const Spawned spawned = spawnCommand(launch, {},
                                         {.input = null.get(),
                                          .output = output.writer.get(),
                                          .errors = errors == ErrorOutput::Merged ? output.writer.get() : null.get()});
    if (spawned.pid < 0)
        return {.kind = Exit::Kind::NotLaunched, .text = spawned.problem};

    const auto limit = std::chrono::steady_clock::now() + std::chrono::milliseconds(launch.stopTimeoutMs);
    while (!childHasExited(spawned.pid) && std::chrono::steady_clock::now() < limit)
        passOutputOn(output.reader.get(), checkMilliseconds, onOutput);
    const bool late = !childHasExited(spawned.pid);
    ::kill(-spawned.pid, SIGKILL);
    passOutputOn(output.reader.get(), 0, onOutput);
    int status = 0;
    if (late || ::waitpid(spawned.pid, &status, 0) < 0)
        return {.killed = late};
    return exitFromStatus(status);
}

} // namespace lastcall::keeper
