// The service that the benchmark runs: bench-service MARKS_FILE [LINES]
// It appends "up PID TIME", prints that many lines of 100 bytes, appends "printed PID TIME", and waits for a signal.

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <ctime>

namespace {

void mark(int file, const char *event) {
    timespec now{};
    ::clock_gettime(CLOCK_MONOTONIC, &now);
    ::dprintf(file, "%s %d %lld.%09ld\n", event, ::getpid(), static_cast<long long>(now.tv_sec), now.tv_nsec);
}

} // namespace

int main(int argc, char **argv) {
    if (argc < 2)
        return 2;
    sigset_t requests;
    sigemptyset(&requests);
    sigaddset(&requests, SIGTERM);
    sigaddset(&requests, SIGINT);
    ::sigprocmask(SIG_BLOCK, &requests, nullptr);
    const int marks = ::open(argv[1], O_WRONLY | O_APPEND);
    mark(marks, "up");
    if (argc > 2) {
        for (long line = std::strtol(argv[2], nullptr, 10); line > 0; --line)
            std::printf("line %094ld\n", line);
        std::fflush(stdout);
        mark(marks, "printed");
    }
    int number = 0;
    ::sigwait(&requests, &number);
    mark(marks, "stopped");
}
