// Programs that throw, block or call back in at an awkward moment.
#include "tests/process/library/child/scenario.h"

#include <lastcall/worker_pool.h>

#include <csignal>
#include <cstdlib>
#include <thread>

namespace lastcall::child {
namespace {

void doNothing(HookContext & /*hook*/) {}

/// Does this again and again, until it throws.
[[noreturn]] void keepDoing(const std::function<void()> &call) {
    say("ready");
    for (;;) {
        call();
        std::this_thread::sleep_for(std::chrono::milliseconds(1));
    }
}

/// The pool's queue is held up until the call has been refused, and then still has a job in it.
void keepFeedingPool(Runtime &runtime, void (*feed)(WorkerPool &)) {
    WorkerPool pool("pool", 1);
    Component component = pool.asComponent();
    component.timeout = std::chrono::hours(1);
    runtime.addComponent(component);
    static std::stop_source refused;
    static const std::terminate_handler earlier = std::set_terminate([] {
        refused.request_stop();
        earlier();
    });
    pool.submit([](const std::stop_token &) { awaitStop(refused.get_token()); });
    pool.submit([](const std::stop_token &) { say("queued job"); });
    keepDoing([&] { feed(pool); });
}

void addRefusedCalls(Acts &acts) {
    acts["same-name"] = [](Runtime &runtime) { runtime.addHook({.name = "hook"}, doNothing); };
    acts["cycle"] = [](Runtime &runtime) {
        runtime.addHook({.name = "loop", .after = {"hook"}, .before = {"hook"}}, doNothing);
    };
    acts["remove-component"] = [](Runtime &runtime) {
        runtime.addComponent({.name = "db", .stop = doNothing});
        runtime.removeHook("db");
    };
    acts["missing-dependency"] = [](Runtime &runtime) {
        runtime.addComponent({.name = "web", .dependsOn = {"db"}, .stop = doNothing});
        runtime.startComponents();
    };
    acts["handle-abort"] = [](Runtime &runtime) { runtime.onSignal(SIGABRT, [] {}); };
    acts["keep-adding"] = [](Runtime &runtime) {
        keepDoing([&] {
            runtime.addHook({.name = "passing"}, doNothing);
            runtime.removeHook("passing");
        });
    };
    acts["keep-starting"] = [](Runtime &runtime) {
        keepDoing([&] { runtime.startThread("brief", [](const std::stop_token &) {}); });
    };
    acts["keep-registering"] = [](Runtime &runtime) { keepDoing([&] { runtime.deleteOnExit("nothing"); }); };
    acts["keep-submitting"] = [](Runtime &runtime) {
        keepFeedingPool(runtime, [](WorkerPool &pool) { pool.submit([](const std::stop_token &) {}); });
    };
    acts["keep-repeating"] = [](Runtime &runtime) {
        keepFeedingPool(runtime,
                        [](WorkerPool &pool) { pool.repeat(std::chrono::hours(1), [](const std::stop_token &) {}); });
    };
}

void addThreadActs(Acts &acts) {
    acts["slow-worker"] = [](Runtime &runtime) {
        runtime.startThread("worker", [](const std::stop_token &token) {
            awaitStop(token);
            std::this_thread::sleep_for(std::chrono::milliseconds(300));
            say("saved");
        });
    };
    acts["shut-down-quietly"] = [](Runtime &runtime) { runtime.shutdown(); };
    acts["deaf-worker"] = [](Runtime &runtime) {
        runtime.startThread("deaf", [](const std::stop_token &) { sleepForEver(); });
    };
    acts["worker-joins-shutdown"] = [](Runtime &runtime) {
        runtime.startThread("worker", [&](const std::stop_token &token) {
            awaitStop(token);
            runtime.shutdown();
        });
    };
}

void addCallbackActs(Acts &acts) {
    acts["blocking-token-callback"] = [](Runtime &runtime) {
        [[maybe_unused]] static const auto *const callback =
            new std::stop_callback(runtime.stopToken(), [] { sleepForEver(); });
    };
    acts["throwing-stop-callback"] = [](Runtime &runtime) {
        const auto hook = [](HookContext &context) {
            const std::stop_callback callback(context.stopToken(), [] { throw std::runtime_error("too late"); });
            sleepForEver();
        };
        runtime.addHook({.name = "first", .timeout = std::chrono::seconds(1)}, hook);
    };
    acts["throwing-on-error"] = [](Runtime &runtime) {
        WorkerPool pool("pool", 1, [](const std::exception_ptr &error) { std::rethrow_exception(error); });
        runtime.addComponent(pool.asComponent());
        std::stop_source queued;
        pool.submit([&](const std::stop_token &) {
            awaitStop(queued.get_token());
            throw std::runtime_error("bad task");
        });
        pool.submit([](const std::stop_token &) { say("second task"); });
        queued.request_stop();
        sleepForEver();
    };
    acts["misspelt-order"] = [](Runtime &runtime) {
        runtime.addHook({.name = "close", .after = {"flsuh"}}, doNothing);
    };
    acts["stuck-last"] = [](Runtime &runtime) {
        runtime.addHook({.name = "last", .timeout = std::chrono::hours(1)}, [](HookContext &) { sleepForEver(); });
    };
    acts["exit-within-a-second"] = [](Runtime &runtime) {
        runtime.requestExit(6, "request", std::chrono::seconds(1));
        sleepForEver();
    };
    acts["ask-for-two-minutes"] = [](Runtime &runtime) {
        runtime.addHook({.name = "slow", .timeout = std::chrono::minutes(2)},
                        [](HookContext &hook) { hook.extend({}); });
    };
    acts["component-asks-for-two-minutes"] = [](Runtime &runtime) {
        runtime.addComponent(
            {.name = "slow", .stop = [](HookContext &hook) { hook.extend({}); }, .timeout = std::chrono::minutes(2)});
    };
}

} // namespace

Acts mishapActs() {
    Acts acts;
    addRefusedCalls(acts);
    addThreadActs(acts);
    addCallbackActs(acts);
    return acts;
}

Preparations mishapPreparations() {
    Preparations all;
    all["listener-exits"] = [](RuntimeOptions &options) {
        options.onProgress = [](const HookStatus &) { Runtime::current()->exit(7); };
    };
    all["listener-terminates"] = [](RuntimeOptions &options) {
        options.onProgress = [](const HookStatus &) { std::terminate(); };
    };
    all["listener-shuts-down"] = [](RuntimeOptions &options) {
        options.onProgress = [](const HookStatus &) { Runtime::current()->shutdown(); };
    };
    all["listener-throws"] = [](RuntimeOptions &options) {
        options.onProgress = [](const HookStatus &) { throw std::runtime_error("deaf ears"); };
    };
    all["policy-exits"] = [](RuntimeOptions &options) {
        options.policy = [](HookChange, const HookOptions &hook) {
            if (hook.name != "hook")
                Runtime::current()->exit(7);
            return true;
        };
    };
    all["one-runtime-after-another"] = [](RuntimeOptions &options) {
        options.timeout = std::chrono::milliseconds(100);
        keepDoing([&] {
            for (int count = 0; count < 20; ++count)
                const Runtime runtime(options);
        });
    };
    return all;
}

} // namespace lastcall::child
