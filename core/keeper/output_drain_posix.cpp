#include "core/keeper/output_drain_posix.h"

#include "core/keeper/spawn_posix.h"
#include "core/os/process_control_posix.h"

#include <poll.h>

#include <array>
#include <cerrno>

namespace lastcall::keeper {
namespace {

[[noreturn]] void discardInput() {
    for (std::array<char, 4096> dropped{};;) {
        pollfd input{.fd = STDIN_FILENO, .events = POLLIN};
        ::poll(&input, 1, -1);
        const ssize_t count = ::read(STDIN_FILENO, dropped.data(), dropped.size());
        if (count == 0 || (count < 0 && errno != EAGAIN && errno != EINTR))
            ::_exit(0);
    }
}

} // namespace

os::ProcessId startOutputDrain(int descriptor) {
    const pid_t pid = descriptor < 0 ? -1 : os::forkLightly();
    if (pid != 0)
        return pid > 0 ? os::identify(pid) : os::ProcessId();
    ::setsid();
    os::renameProcess("output-drain");
    ::dup2(descriptor, STDIN_FILENO);
    os::closeFrom(STDERR_FILENO + 1);
    [[maybe_unused]] const int unpinned = ::chdir("/");
    restoreSessionSignals();
    discardInput();
}

} // namespace lastcall::keeper
