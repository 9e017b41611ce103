// library_late_threads_child: starts every kind of thread, and uses up the memory before any of them gets to run, as
// can happen on a busy machine. Then it lets them run, and throws std::bad_alloc.
#include "tests/process/library/child/memory_hog.h"

#include <lastcall/worker_pool.h>

#include <atomic>
#include <cstdio>
#include <thread>

#include <pthread.h>
#include <sys/resource.h>

namespace {

std::atomic<bool> memoryIsGone = false;
std::atomic<int> threadsAtWork = 0;

template <typename Condition>
void waitUntil(Condition condition) {
    while (!condition())
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
}

} // namespace

/// Takes the place of the C library's function, which each of the library's threads calls first.
// NOLINTNEXTLINE(readability-identifier-naming,readability-inconsistent-declaration-parameter-name)
extern "C" int pthread_setname_np(pthread_t /*thread*/, const char * /*name*/) noexcept {
    waitUntil([] { return memoryIsGone.load(); });
    return 0;
}

// NOLINTNEXTLINE(bugprone-exception-escape): that is how it ends.
int main() {
    using namespace lastcall;
    const rlimit limit{.rlim_cur = 512U << 20U, .rlim_max = 512U << 20U};
    if (setrlimit(RLIMIT_AS, &limit) != 0)
        return 2;
    Runtime runtime({.onFinished = [](const ShutdownReport &report) { std::puts(report.trigger.c_str()); }});
    runtime.addHook({.name = "hook"}, [](HookContext &) { std::puts("hook"); });

    const auto work = [](const std::stop_token &stop) {
        ++threadsAtWork;
        waitUntil([&] { return stop.stop_requested(); });
    };
    runtime.startThread("thread", work);
    runtime.startDaemon("daemon", work);
    WorkerPool pool("pool", 1);
    pool.submit(work);

    child::takeAllMemory();
    memoryIsGone = true;
    waitUntil([] { return threadsAtWork == 3; });
    throw std::bad_alloc();
}
