// The least that any process manager must do: bench-floor COUNT together|in-turn COMMAND...
// It spawns the command that many times, with its output going straight to a file. After SIGTERM it signals them all
// and waits, or does so one by one.

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdlib>
#include <span>
#include <string_view>

int main(int argc, char **argv) {
    if (argc < 4)
        return 2;
    static std::array<pid_t, 5000> room;
    const std::span children(room.data(), std::min<std::size_t>(std::strtoul(argv[1], nullptr, 10), room.size()));
    sigset_t request;
    sigemptyset(&request);
    sigaddset(&request, SIGTERM);
    ::sigprocmask(SIG_BLOCK, &request, nullptr);
    ::dup2(::open("floor.log", O_WRONLY | O_CREAT | O_APPEND, 0600), STDOUT_FILENO);
    for (pid_t &child : children)
        if (::posix_spawn(&child, argv[3], nullptr, nullptr, argv + 3, environ) != 0)
            return 1;

    int number = 0;
    ::sigwait(&request, &number);
    const bool inTurn = std::string_view(argv[2]) == "in-turn";
    for (const pid_t child : children)
        if (::kill(child, SIGTERM) == 0 && inTurn)
            ::waitpid(child, nullptr, 0);
    while (::wait(nullptr) > 0) {
    }
}
