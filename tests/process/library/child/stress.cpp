// library_child stress SEED: mixes every public call with every trigger, from several threads and from callbacks.
//
// A seed plays in one of two ways. In an *orderly* run the program's code throws, exits and calls back in, but never
// blocks: the deadline is an hour off, so any deadlock shows, and every hook that stays registered must run. In a
// *blocking* run that code may also block for ever, and the deadline is short.
//
// The lines "status N" say what the process may end with, "due N" that a hook must run, and "ran N" that it did.
#include "tests/process/library/child/scenario.h"

#include <lastcall/worker_pool.h>

#include <atomic>
#include <csignal>
#include <cstdint>
#include <cstdlib>
#include <thread>

namespace lastcall::child {
namespace {

/// How deep this thread is in callbacks that call back in.
thread_local int stressDepth = 0;

/// Never destroyed, since abandoned threads go on using it.
class Stress {
public:
    explicit Stress(std::uint64_t seed) : m_dice(seed << 32U) {}

    bool leavesScope() const { return m_leavesScope; }

    void play() {
        say(std::string(m_blocking ? "blocking" : "orderly") + (m_leavesScope ? ", by scope" : ""));
        // Any run may have an uncaught exception.
        mayEndWith(1);
        Runtime runtime(options());
        m_runtime = &runtime;
        m_pool = new WorkerPool("pool", 2, [this](const std::exception_ptr &) { misbehave(Lifetime::Any); });
        Component pool = m_pool->asComponent();
        pool.timeout = hookTime();
        m_started = runtime.stopToken();
        runtime.addComponent(pool);
        addHook();
        m_armed = true;

        if (m_leavesScope)
            mayEndWith(0);
        std::vector<std::jthread> callers;
        for (int count = 0; count < 3 && mayUseRuntime(); ++count)
            callers.emplace_back([this] { makeCalls(); });
        // The main thread must live to give the last trigger.
        if (!m_blocking || m_leavesScope)
            makeCalls();
        else
            std::this_thread::sleep_for(std::chrono::milliseconds(roll(20)));
        if (!m_leavesScope)
            endProcess();
        if (roll(3) == 0)
            throw std::runtime_error("leaving the scope");
    }

private:
    /// Whether a callback ends before the Runtime does, at least in an orderly run.
    enum class Lifetime { WithinRuntime, Any };

    /// Calls misbehave() when the last function that has captured it is destroyed.
    struct Captured {
        explicit Captured(Stress &owner) : stress(&owner) {}
        ~Captured() { stress->misbehave(Lifetime::Any); }
        Captured(const Captured &) = delete;
        Captured &operator=(const Captured &) = delete;
        Stress *stress;
    };

    /// From 0 to `sides` - 1. It orders no memory, and so hides no race from ThreadSanitizer.
    unsigned roll(unsigned sides) {
        std::uint64_t bits = (m_dice.fetch_add(1, std::memory_order_relaxed) + 1) * 0x9E3779B97F4A7C15U;
        for (int round = 0; round < 2; ++round)
            bits = (bits ^ (bits >> 31U)) * 0xBF58476D1CE4E5B9U;
        return static_cast<unsigned>(bits >> 33U) % sides;
    }

    static void mayEndWith(int status) { say("status " + std::to_string(status)); }
    bool onMain() const { return std::this_thread::get_id() == m_main; }
    /// Whether other threads may. One that is abandoned would outlive a Runtime that leaves its scope.
    bool mayUseRuntime() const { return !(m_blocking && m_leavesScope); }
    std::chrono::milliseconds hookTime() { return std::chrono::milliseconds(m_blocking ? roll(400) : 3'600'000); }
    std::string someName() { return "name " + std::to_string(roll(8)); }

    RuntimeOptions options() {
        const auto listen = [this](const auto &) { misbehave(Lifetime::WithinRuntime); };
        return {.timeout = std::chrono::milliseconds(m_blocking ? 300 : 3'600'000),
                .policy =
                    [this](HookChange change, const HookOptions &hook) {
                        misbehave(Lifetime::WithinRuntime);
                        return m_clears || change == HookChange::Add || !hook.name.starts_with("kept");
                    },
                .log = listen,
                .onProgress = listen,
                .onFinished = listen};
    }

    /// What any of the program's functions may do.
    void misbehave(Lifetime lifetime) {
        if (!m_armed || stressDepth > 2 || roll(m_calm) != 0)
            return;
        if (m_blocking && !onMain() && roll(2) == 0)
            sleepForEver();
        if (m_leavesScope && lifetime == Lifetime::Any)
            return;
        if (!mayUseRuntime() || roll(3) == 0)
            throw std::runtime_error("mishap");
        ++stressDepth;
        if (roll(3) == 0)
            trigger();
        else
            callOrCatch();
        --stressDepth;
    }

    void makeCalls() {
        for (unsigned count = roll(40); count > 0; --count) {
            if (roll(60) == 0 && mayUseRuntime())
                trigger();
            else
                callOrCatch();
            if (roll(4) == 0)
                std::this_thread::sleep_for(std::chrono::microseconds(roll(1000)));
        }
    }

    void callOrCatch() {
        if (roll(m_calm) == 0 && mayUseRuntime()) {
            call();
            return;
        }
        try {
            call();
        } catch (const std::exception &) {
            // Many calls are bound to be refused.
        }
    }

    void call() {
        const std::vector<std::function<void()>> calls{
            [this] { addHook(); },
            [this] { addOrderedHook(); },
            [this] { m_runtime->removeHook(someName()); },
            [this] { m_runtime->clearHooks(); },
            [this] { static_cast<void>(m_runtime->hooks().size() + m_runtime->trigger().size()); },
            [this] { m_runtime->deleteOnExit(roll(8) == 0 ? "" : someName()); },
            [this] { addComponent(); },
            [this] { startComponents(); },
            [this] { m_runtime->onClosing(someName(), [this](auto &) { misbehave(Lifetime::WithinRuntime); }); },
            [this] { m_runtime->startThread("thread", worker()); },
            [this] { m_runtime->startDaemon("daemon", [this](auto) { misbehave(Lifetime::Any); }); },
            [this] { takeSignal(); },
            [this] { interrupt(); },
            [this] { addStopCallback(); },
            [this] { m_pool->submit(task()); },
            [this] { m_pool->repeat(std::chrono::milliseconds(5), task()); },
            [this] { usePool(); },
            [] { const Runtime second; },
        };
        calls[roll(static_cast<unsigned>(calls.size()))]();
    }

    HookFunction hook(int number) {
        return [this, number, captured = std::make_shared<Captured>(*this)](HookContext &context) {
            say("ran " + std::to_string(number));
            context.report(0.5, context.trigger());
            context.extend(std::chrono::milliseconds(roll(100)));
            const std::stop_callback callback(context.stopToken(), [this] { misbehave(Lifetime::Any); });
            misbehave(Lifetime::WithinRuntime);
        };
    }

    void addHook() {
        const int number = ++m_hooks;
        m_runtime->addHook({.name = "kept " + std::to_string(number), .timeout = hookTime()}, hook(number));
        if (!m_blocking && !m_clears)
            say("due " + std::to_string(number));
    }

    void addOrderedHook() {
        HookOptions options{.name = someName(), .after = {someName()}, .before = {someName()}, .timeout = hookTime()};
        if (roll(2) == 0)
            options.stage = static_cast<Stage>(roll(3));
        m_runtime->addHook(options, hook(++m_hooks));
    }

    void addComponent() {
        m_runtime->addComponent({.name = someName(),
                                 .dependsOn = std::vector<std::string>(roll(4) / 3, someName()),
                                 .start = [this] { misbehave(Lifetime::WithinRuntime); },
                                 .stop = [this](HookContext &) { misbehave(Lifetime::WithinRuntime); },
                                 .timeout = hookTime()});
    }

    void startComponents() {
        // From within a start or a task, it could wait for its own caller.
        if (stressDepth == 0)
            m_runtime->startComponents();
    }

    std::function<void(std::stop_token)> worker() {
        return [this](const std::stop_token &token) {
            // The scope waits for such a thread without any limit, as long as there is no trigger.
            if (!mayUseRuntime())
                return;
            sleepFor(token, std::chrono::milliseconds(roll(20)));
            misbehave(Lifetime::WithinRuntime);
        };
    }

    WorkerPool::Task task() {
        return [this](const std::stop_token &) { misbehave(Lifetime::Any); };
    }

    void usePool() {
        if (roll(8) == 0)
            m_pool->shutdownNow();
        else if (roll(8) == 0)
            m_pool->shutdown();
        else if (m_pool->isShutdown())
            m_pool->awaitTermination(std::chrono::milliseconds(1));
    }

    void addStopCallback() {
        // One that never returns keeps the token's other callbacks from running, so it counts as blocking.
        if (!m_blocking)
            return;
        auto *callback = new KeptCallback{StopCallback(m_started, [this] { misbehave(Lifetime::Any); })};
        callback->next = m_callbacks.exchange(callback);
    }

    void takeSignal() {
        m_runtime->onSignal(roll(4) == 0 ? SIGABRT : SIGINT, [this] { misbehave(Lifetime::Any); });
        m_ownsInterrupt = true;
    }

    void interrupt() {
        // A second interrupt would skip the hooks that are due.
        if (mayUseRuntime() && (m_blocking || (m_ownsInterrupt && !m_leavesScope))) {
            mayEndWith(128 + SIGINT);
            raiseInterrupt();
        }
    }

    /// Any trigger, of which some let the program go on.
    void trigger() {
        if (roll(3) == 0)
            m_runtime->shutdown();
        else if (roll(2) == 0)
            requestEnd();
        else
            exitSomehow(m_blocking);
    }

    void requestEnd() {
        if (roll(2) == 0) {
            mayEndWith(128 + SIGTERM);
            raiseTermination();
            return;
        }
        mayEndWith(6);
        m_runtime->requestExit(6, "request", hookTime());
    }

    /// The statuses differ from those of a crash. On Windows, a std::exit that waits for the shutdown blocks every
    /// later one before the library hears of it.
    [[noreturn]] void exitSomehow(bool mayUseStandardExit) {
        const unsigned way = roll(8);
        if (way == 0 && m_blocking) {
            mayEndWith(15);
            Runtime::halt(15);
        }
        if (way < 3 && mayUseStandardExit) {
            mayEndWith(4);
            std::exit(4);
        }
        if (way < 5)
            std::terminate();
        mayEndWith(13);
        m_runtime->exit(13);
    }

    [[noreturn]] void endProcess() {
        if (roll(4) == 0)
            m_runtime->shutdown();
        if (roll(2) == 0)
            exitSomehow(true);
        if (roll(4) == 0)
            throw std::bad_alloc();
        requestEnd();
        sleepForEver();
    }

    using StopCallback = std::stop_callback<std::function<void()>>;
    struct KeptCallback {
        StopCallback callback;
        KeptCallback *next = nullptr;
    };

    std::atomic<std::uint64_t> m_dice;
    const bool m_blocking = roll(2) == 0;
    const bool m_leavesScope = roll(3) == 0;
    const bool m_clears = roll(4) == 0;
    const unsigned m_calm = 3 + roll(30); ///< One callback in this many misbehaves.
    const std::thread::id m_main = std::this_thread::get_id();
    Runtime *m_runtime = nullptr;
    WorkerPool *m_pool = nullptr;
    std::stop_token m_started;
    std::atomic<bool> m_armed = false;
    std::atomic<bool> m_ownsInterrupt = false;
    std::atomic<int> m_hooks = 0;
    std::atomic<KeptCallback *> m_callbacks = nullptr;
};

} // namespace

void playStress(const std::string &seed) {
    static auto *const stress = new Stress(std::stoull(seed));
    if (!stress->leavesScope()) {
        stress->play();
        return;
    }
    try {
        stress->play();
    } catch (const std::exception &) {
        // The exception has unwound the Runtime's scope, which was the trigger.
    }
}

} // namespace lastcall::child
