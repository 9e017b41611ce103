#include "tests/support/worker/worker.h"

#include "core/os/descriptor_posix.h"
#include "core/os/signal_names.h"

#include <sys/select.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <sys/wait.h>

#include <array>
#include <csignal>
#include <cstddef>
#include <cstdlib>

namespace lastcall::worker {
namespace {

constexpr std::array stopSignals{SIGTERM, SIGINT, SIGHUP, SIGQUIT, SIGUSR1};
volatile std::sig_atomic_t requests = 0;
volatile std::sig_atomic_t firstSignal = 0;

} // namespace

void catchStopRequests() {
    struct sigaction action {};
    action.sa_handler = [](int number) {
        firstSignal = requests == 0 ? number : firstSignal;
        requests = requests + 1;
    };
    sigemptyset(&action.sa_mask);
    for (const int number : stopSignals)
        sigaddset(&action.sa_mask, number);
    ::sigprocmask(SIG_BLOCK, &action.sa_mask, nullptr);
    for (const int number : stopSignals)
        ::sigaction(number, &action, nullptr);
}

int waitForStopRequest(int milliseconds) {
    sigset_t none;
    sigemptyset(&none);
    const timespec timeout{.tv_sec = milliseconds / 1000, .tv_nsec = milliseconds % 1000 * 1000000L};
    ::pselect(0, nullptr, nullptr, nullptr, milliseconds < 0 ? nullptr : &timeout, &none);
    return requests;
}

std::string firstStopRequest() {
    return os::signalName(firstSignal);
}

void takeTurnAt(const os::File & /*events*/) {}

void notify(const std::string &text) {
    const char *variable = std::getenv("NOTIFY_SOCKET");
    sockaddr_un address{};
    address.sun_family = AF_UNIX;
    const std::size_t size = std::string(variable ? variable : "").copy(address.sun_path, sizeof address.sun_path);
    if (address.sun_path[0] == '@')
        address.sun_path[0] = '\0';
    ::sendto(os::makeLocalSocket(SOCK_DGRAM).get(), text.data(), text.size(), 0,
             reinterpret_cast<const sockaddr *>(&address),
             static_cast<socklen_t>(offsetof(sockaddr_un, sun_path) + size));
}

void startDetached(const std::string &program, const std::string &name, const std::string &events,
                   const std::string &option) {
    if (const pid_t middle = ::fork(); middle != 0) {
        ::waitpid(middle, nullptr, 0);
        return;
    }
    ::setsid();
    if (::fork() == 0) {
        for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
            os::redirectToNull(stream);
        const std::array<const char *, 1> noVariables{};
        ::execle(program.c_str(), program.c_str(), name.c_str(), events.c_str(), option.c_str(), nullptr,
                 noVariables.data());
    }
    ::_exit(0);
}

void forkWithoutEnd() {
    // The line ends by itself after a while, in case the test that should end it fails.
    constexpr int generations = 20000;
    if (::fork() != 0)
        return;
    for (int generation = 0; generation < generations && ::fork() == 0; ++generation) {
        ::setsid();
        ::usleep(2000);
    }
    ::_exit(0);
}

} // namespace lastcall::worker
