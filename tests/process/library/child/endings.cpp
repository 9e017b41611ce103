#include "core/hooks/detached_thread.h"
#include "tests/process/library/child/memory_hog.h"
#include "tests/process/library/child/scenario.h"
#include "tests/process/library/latch.h"

#include <lastcall/worker_pool.h>

#include <cstdlib>
#include <iostream>
#include <thread>

namespace lastcall::child {
namespace {

/// Several threads end the process at the same moment, with the statuses from 11 up.
void exitTogether(const std::function<void(int)> &exit) {
    constexpr int threads = 4;
    test::Latch together(threads);
    for (int number = 1; number <= threads; ++number)
        hooks::runDetached([&, number] {
            together.arriveAndWait();
            exit(10 + number);
        });
    sleepForEver();
}

void exhaustMemory(Runtime & /*runtime*/) {
    takeAllMemory();
    throw std::bad_alloc();
}

void exitWhileStarting(Runtime &runtime) {
    runtime.addComponent({.name = "db", .stop = [](HookContext &) { say("db stopped"); }});
    runtime.addComponent({.name = "web",
                          .dependsOn = {"db"},
                          .start = [&] { runtime.exit(3); },
                          .stop = [](HookContext &) { say("web stopped"); }});
    runtime.startComponents();
}

void exitInTask(Runtime &runtime) {
    WorkerPool pool("pool", 1);
    runtime.addComponent(pool.asComponent());
    test::Latch queued(1);
    pool.submit([&](const std::stop_token &) {
        queued.wait();
        runtime.exit(3);
    });
    pool.submit([](const std::stop_token &) { say("second task"); });
    queued.countDown();
    sleepForEver();
}

} // namespace

Acts endingActs() {
    Acts acts;
    acts["wait"] = [](Runtime &) {
        say("ready");
        sleepForEver();
    };
    acts["read-input"] = [](Runtime &) {
        say("ready");
        awaitCue();
    };
    acts["wait-for-token"] = [](Runtime &runtime) {
        say("ready");
        awaitStop(runtime.stopToken());
    };
    acts["exit-0"] = [](Runtime &runtime) { runtime.exit(0); };
    acts["exit-1"] = [](Runtime &runtime) { runtime.exit(1); };
    acts["std-exit-4"] = [](Runtime &) { std::exit(4); };
    acts["halt-0"] = [](Runtime &) { Runtime::halt(0); };
    acts["shutdown"] = [](Runtime &runtime) { say(runtime.shutdown().clean ? "closed" : "closed badly"); };
    acts["throw"] = [](Runtime &) { throw std::runtime_error("broken pipe organ"); };
    acts["terminate"] = [](Runtime &) { std::terminate(); };
    acts["exhaust-memory"] = exhaustMemory;
    acts["throw-in-thread"] = [](Runtime &runtime) {
        runtime.startThread("worker", [](const std::stop_token &) { throw std::runtime_error("broken pipe organ"); });
    };
    acts["exit-in-thread"] = [](Runtime &runtime) {
        runtime.startThread("worker", [&](const std::stop_token &) { runtime.exit(3); });
    };
    acts["exit-in-stopped-thread"] = [](Runtime &runtime) {
        std::jthread thread([&](const std::stop_token &token) {
            awaitStop(token);
            runtime.exit(3);
        });
    };
    acts["exit-together"] = [](Runtime &runtime) { exitTogether([&](int status) { runtime.exit(status); }); };
    acts["std-exit-together"] = [](Runtime &) { exitTogether([](int status) { std::exit(status); }); };
    acts["exit-while-starting"] = exitWhileStarting;
    acts["exit-in-task"] = exitInTask;
    acts["user-thread"] = [](Runtime &runtime) {
        runtime.startThread("worker", [](const std::stop_token &token) {
            say("ready");
            awaitCue();
            say(threadName() + (token.stop_requested() ? " was cut short" : " ended"));
        });
    };
    acts["daemon"] = [](Runtime &runtime) {
        runtime.startDaemon("daemon", [](const std::stop_token &) { sleepForEver(); });
    };
    acts["unflushed"] = [](Runtime &) { std::cout << "unflushed\n"; };
    acts["young-static"] = [](Runtime &) {
        struct Logger {
            ~Logger() { say("logger destroyed"); }
        };
        static const Logger logger;
    };
    return acts;
}

} // namespace lastcall::child
