#include "core/hooks/detached_thread.h"
#include "tests/process/library/child/scenario.h"
#include "tests/process/library/latch.h"

#include <lastcall/worker_pool.h>

#include <csignal>
#include <cstdlib>
#include <fstream>
#include <mutex>

namespace lastcall::child {
namespace {

using namespace std::chrono_literals;

/// Adds the hook "first", and one behind it that says "next".
void addFirst(Runtime &runtime, HookFunction function, std::chrono::milliseconds timeout = 1h) {
    runtime.addHook({.name = "first", .stage = Stage::Drain, .timeout = timeout}, std::move(function));
    runtime.addHook({.name = "next", .after = {"first"}, .timeout = 1h}, [](HookContext &) { say("next"); });
}

void sayIfRefused(const std::function<void()> &change) {
    try {
        change();
    } catch (const ShutdownInProgress &refusal) {
        say(refusal.what());
    }
}

void createAndRegister(Runtime &runtime, const std::filesystem::path &path) {
    std::ofstream(path) << "scratch";
    runtime.deleteOnExit(path);
}

void registerFiles(Runtime &runtime) {
    std::filesystem::create_directory("folder");
    runtime.deleteOnExit("folder");
    createAndRegister(runtime, "folder/file");
    runtime.deleteOnExit("folder");
    runtime.deleteOnExit("never there");
    createAndRegister(runtime, std::string(150, 'x'));
    std::filesystem::create_directory("elsewhere");
    std::filesystem::current_path("elsewhere");
}

void raceWithDeletion(Runtime &runtime) {
    const auto begun = std::make_shared<test::Latch>(1);
    hooks::runDetached([&runtime, begun] {
        for (int number = 0;; ++number) {
            const std::string name = "file" + std::to_string(number % 50);
            if (number < 50)
                std::ofstream(name) << "scratch";
            try {
                runtime.deleteOnExit(name);
            } catch (const ShutdownInProgress &) {
                return;
            }
            if (number == 50)
                begun->countDown();
        }
    });
    begun->wait();
}

void closeLogLast(Runtime &runtime) {
    const auto log = std::make_shared<std::ofstream>("app.log");
    runtime.addHook({.name = "close log", .stage = Stage::Cleanup}, [log](HookContext &) { log->close(); });
    runtime.addHook({.name = "farewell"}, [log](HookContext &hook) {
        sleepFor(hook.stopToken(), 500ms);
        *log << "farewell";
    });
}

void meetEachOther(Runtime &runtime) {
    constexpr int hooks = 20;
    const auto everyone = std::make_shared<test::Latch>(hooks);
    for (int number = 0; number < hooks; ++number)
        runtime.addHook({.name = "hook " + std::to_string(number), .timeout = 1h}, [=](HookContext &) {
            everyone->arriveAndWait();
            if (threadName() != "hook " + std::to_string(number))
                say("wrongly named " + threadName());
        });
}

/// The hook needs a static object whose construction the exiting thread is in the middle of.
void exitDuringInitialisation(Runtime &runtime) {
    static const auto logger = [] {
        static const bool ready = (Runtime::current()->exit(1), true);
        return ready;
    };
    addFirst(
        runtime, [](HookContext &) { logger(); }, 100ms);
    logger();
}

void addHangingActs(Acts &acts) {
    acts["endless"] = [](Runtime &runtime) {
        addFirst(
            runtime, [](HookContext &) { sleepForEver(); }, 100ms);
    };
    acts["endless-for-an-hour"] = [](Runtime &runtime) {
        addFirst(runtime, [](HookContext &) {
            say("stuck");
            sleepForEver();
        });
    };
    acts["obedient"] = [](Runtime &runtime) {
        addFirst(
            runtime, [](HookContext &hook) { awaitStop(hook.stopToken()); }, 100ms);
    };
    acts["stuck-stop-callback"] = [](Runtime &runtime) {
        const auto hook = [](HookContext &context) {
            const std::stop_callback callback(context.stopToken(), [] { sleepForEver(); });
            sleepForEver();
        };
        addFirst(runtime, hook, 100ms);
    };
    acts["hold-lock"] = [](Runtime &runtime) {
        static auto *const mutex = new std::mutex;
        mutex->lock();
        addFirst(
            runtime, [](HookContext &) { const std::scoped_lock lock(*mutex); }, 100ms);
    };
    acts["exit-during-initialisation"] = exitDuringInitialisation;
    acts["exit-in-hook"] = [](Runtime &runtime) { addFirst(runtime, [&](HookContext &) { runtime.exit(7); }); };
    acts["exit-in-noexcept-hook"] = [](Runtime &runtime) {
        addFirst(runtime, [&](HookContext &) noexcept { runtime.exit(7); });
    };
    acts["std-exit-in-hook"] = [](Runtime &runtime) { addFirst(runtime, [](HookContext &) { std::exit(7); }); };
    acts["halt-in-hook"] = [](Runtime &runtime) {
        addFirst(runtime, [](HookContext &) {
            say("hook");
            Runtime::halt(0);
        });
    };
    acts["throwing"] = [](Runtime &runtime) {
        addFirst(runtime, [](HookContext &) { throw std::runtime_error("disk full"); });
    };
}

} // namespace

Acts hookActs() {
    Acts acts;
    addHangingActs(acts);
    acts["hook"] = [](Runtime &runtime) { runtime.addHook({.name = "hook"}, [](HookContext &) { say("hook"); }); };
    acts["hook-on-cue"] = [](Runtime &runtime) {
        addFirst(runtime, [](HookContext &hook) {
            say(hook.trigger());
            awaitCue();
        });
    };
    acts["add-late"] = [](Runtime &runtime) {
        addFirst(runtime, [&](HookContext &) {
            sayIfRefused([&] { runtime.addHook({.name = "late"}, [](HookContext &) { say("late"); }); });
        });
    };
    acts["remove-late"] = [](Runtime &runtime) {
        addFirst(runtime, [&](HookContext &) { sayIfRefused([&] { runtime.removeHook("next"); }); });
    };
    acts["many"] = [](Runtime &runtime) {
        for (int number = 0; number < 30; ++number)
            runtime.addHook({.name = std::to_string(number), .timeout = 1h},
                            [](HookContext &hook) { sleepFor(hook.stopToken(), 20ms); });
    };
    acts["meet"] = meetEachOther;
    acts["close-log-last"] = closeLogLast;
    acts["files"] = registerFiles;
    acts["file-in-hook"] = [](Runtime &runtime) {
        addFirst(runtime, [&](HookContext &) { createAndRegister(runtime, "late"); });
    };
    acts["full-folder"] = [](Runtime &runtime) {
        std::filesystem::create_directories("full/inner");
        runtime.deleteOnExit("full");
    };
    acts["race-with-deletion"] = raceWithDeletion;
    acts["progress"] = [](Runtime &runtime) {
        runtime.addHook({.name = "flush", .timeout = 1h}, [](HookContext &hook) {
            hook.extend(1h);
            hook.report(0.4, "writing\nMAINPID=1");
            awaitCue();
            hook.report(1, "written");
        });
    };
    acts["brief-progress"] = [](Runtime &runtime) {
        runtime.addHook({.name = "flush"}, [](HookContext &hook) { hook.report(0.4, "writing pages"); });
    };
    acts["own-interrupt"] = [](Runtime &runtime) { runtime.onSignal(SIGINT, [] { say("own handler"); }); };
    return acts;
}

} // namespace lastcall::child
