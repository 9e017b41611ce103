// library_starved_child FAULT NUMBER: makes every public call and exits, while its allocation of that NUMBER fails.
// It says "spare" if it made fewer allocations than that. FAULT is one of:
//   throw       among those of the calls, by std::bad_alloc
//   terminate   among those of the calls, by std::terminate, as a new-handler might, which unwinds nothing
//   once        among those of the shutdown, on any thread, by std::bad_alloc
//   for-good    the same, and so does every later one
//   unhurried   as for-good, with an hour's deadline and a thread that waits for its stop token
#include <lastcall/worker_pool.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>

#include <unistd.h>

namespace {

using namespace lastcall;

std::string_view fault;
std::atomic<int> allocationsLeft = 0;
std::atomic<bool> countsEveryThread = false;
thread_local bool countsThisThread = false;

void tell(const char *line) {
    static_cast<void>(std::puts(line));
    static_cast<void>(std::fflush(stdout));
}

void makeEveryCall(Runtime &runtime, WorkerPool &pool) {
    const auto hook = [](HookContext &context) {
        context.report(0.5, "a text that is too long to need no memory");
        context.extend(std::chrono::seconds(1));
    };
    const auto task = [](const std::stop_token &) {};
    runtime.addHook({.name = "flush", .before = {"close"}}, hook);
    runtime.addHook({.name = "close"}, hook);
    runtime.onClosing("notice", [](const std::string &) {});
    runtime.removeHook("notice");
    runtime.deleteOnExit("nothing");
    runtime.addComponent(pool.asComponent());
    runtime.startComponents();
    runtime.startThread("thread", task);
    runtime.startDaemon("daemon", task);
    runtime.onSignal(SIGUSR1, [] {});
    pool.submit(task);
    pool.repeat(std::chrono::hours(1), task);
    static_cast<void>(runtime.hooks());
}

} // namespace

// None of these may be inlined, or GCC would take the calls of free() for a mismatch.
[[gnu::noinline]] void *operator new(std::size_t size) {
    if (countsThisThread || countsEveryThread) {
        const int left = --allocationsLeft;
        if (left == 0 && fault == "terminate")
            std::terminate();
        if (left == 0 || (left < 0 && (fault == "for-good" || fault == "unhurried")))
            throw std::bad_alloc();
    }
    if (void *memory = std::malloc(size))
        return memory;
    throw std::bad_alloc();
}

[[gnu::noinline]] void operator delete(void *memory) noexcept {
    std::free(memory);
}

[[gnu::noinline]] void operator delete(void *memory, std::size_t /*size*/) noexcept {
    std::free(memory);
}

int main(int argc, char **argv) {
    if (argc != 3)
        return 2;
    fault = argv[1];
    allocationsLeft = std::stoi(argv[2]);
    WorkerPool pool("pool", 1);
    // A plain throw must not need the deadline.
    Runtime runtime({.timeout = std::chrono::milliseconds(fault == "throw" || fault == "unhurried" ? 3'600'000 : 200),
                     .onFinished = [](const ShutdownReport &) {
                         if (allocationsLeft > 0)
                             tell("spare");
                     }});
    runtime.addHook({.name = "hook"}, [](HookContext &) { tell("hook"); });
    if (fault == "unhurried")
        runtime.startThread("waiter", [](const std::stop_token &stop) {
            while (!stop.stop_requested())
                usleep(1000);
            tell("stopped");
        });
    countsThisThread = fault == "throw" || fault == "terminate";
    makeEveryCall(runtime, pool);
    countsEveryThread = !countsThisThread;
    countsThisThread = false;
    runtime.requestExit(1);
    for (;;)
        pause();
}
