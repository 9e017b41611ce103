#include "tests/process/library/child/scenario.h"

#include <array>
#include <csignal>
#include <cstdlib>

#include <pthread.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>

namespace lastcall::child {
namespace {

bool echoes() {
    termios modes{};
    tcgetattr(STDIN_FILENO, &modes);
    return (modes.c_lflag & ECHO) != 0;
}

void turnEchoOff(Runtime &runtime) {
    termios modes{};
    tcgetattr(STDIN_FILENO, &modes);
    modes.c_lflag &= ~static_cast<tcflag_t>(ECHO);
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    say(echoes() ? "echo on" : "echo off");
    runtime.addHook({.name = "look"}, [](HookContext &) { say(echoes() ? "echo on" : "echo off"); });
}

void forkAndSay(void (*end)()) {
    const pid_t copy = fork();
    if (copy == 0)
        end();
    int status = 0;
    waitpid(copy, &status, 0);
    say(WIFSIGNALED(status) ? "copy died" : "copy exited with " + std::to_string(WEXITSTATUS(status)));
}

void loseReader(Runtime &runtime) {
    runtime.addHook({.name = "write", .stage = Stage::Drain, .before = {"hook"}}, [](HookContext &) {
        std::array<int, 2> ends{};
        if (pipe(ends.data()) == 0 && close(ends[0]) == 0 && write(ends[1], "x", 1) < 0)
            say("write failed");
    });
}

} // namespace

std::string threadName() {
    std::array<char, 64> name{};
    pthread_getname_np(pthread_self(), name.data(), name.size());
    return name.data();
}

void raiseInterrupt() {
    static_cast<void>(std::raise(SIGINT));
}

void raiseTermination() {
    static_cast<void>(std::raise(SIGTERM));
}

Preparations systemPreparations() {
    Preparations all;
    // The test may itself have been started with signals ignored.
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE})
        static_cast<void>(std::signal(number, SIG_DFL));
    all["nohup"] = [](RuntimeOptions &) { static_cast<void>(std::signal(SIGHUP, SIG_IGN)); };
    all["earlier-handler"] = [](RuntimeOptions &) { static_cast<void>(std::signal(SIGHUP, [](int) { _exit(42); })); };
    all["limit-memory"] = [](RuntimeOptions &) {
        const rlimit limit{.rlim_cur = 512U << 20U, .rlim_max = 512U << 20U};
        if (setrlimit(RLIMIT_AS, &limit) != 0)
            std::abort();
    };
    return all;
}

Acts systemActs() {
    Acts acts;
    // Sent by the program itself, the signal comes at a known moment: just before the next act.
    acts["interrupted"] = [](Runtime &) { raiseTermination(); };
    acts["pause"] = [](Runtime &) {
        sigset_t blocked;
        sigset_t earlier;
        sigemptyset(&blocked);
        sigaddset(&blocked, SIGTERM);
        pthread_sigmask(SIG_BLOCK, &blocked, &earlier);
        raiseTermination();
        sigsuspend(&earlier);
    };
    acts["abort"] = [](Runtime &) {
        const rlimit noCoreFile{};
        setrlimit(RLIMIT_CORE, &noCoreFile);
        std::abort();
    };
    acts["echo-off"] = turnEchoOff;
    acts["lose-reader"] = loseReader;
    acts["own-usr1"] = [](Runtime &runtime) { runtime.onSignal(SIGUSR1, [&] { runtime.exit(5); }); };
    acts["fork-exit"] = [](Runtime &) { forkAndSay([] { std::exit(9); }); };
    acts["fork-signal"] = [](Runtime &) { forkAndSay([] { _exit(std::raise(SIGTERM)); }); };
    acts["link"] = [](Runtime &runtime) {
        std::filesystem::create_directory("target");
        std::filesystem::create_directory_symlink("target", "link");
        runtime.deleteOnExit("link/");
    };
    return acts;
}

} // namespace lastcall::child
