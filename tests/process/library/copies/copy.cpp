// What each copy of the library can be told to do. It is built into a program, a shared library and two plugins, each
// time with COPY_NAME for the name of its entry and COPY_EXPORT for what makes that visible.
#include <lastcall/worker_pool.h>

#include <csignal>
#include <cstdio>
#include <map>
#include <thread>

namespace {

using namespace lastcall;

Runtime *ownRuntime = nullptr;

void tell(const std::string &line) {
    static_cast<void>(std::puts(line.c_str()));
    static_cast<void>(std::fflush(stdout));
}

void makeRuntime() {
    try {
        ownRuntime = new Runtime({.timeout = std::chrono::hours(1), .handleSessionEnd = false});
    } catch (const std::logic_error &) {
        tell("refused");
    }
}

void addHook(const char *name, const HookFunction &function) {
    Runtime::current()->addHook({.name = name, .timeout = std::chrono::hours(1)}, function);
}

void addSameNameTwice() {
    try {
        for (int count = 0; count < 2; ++count)
            addHook("twice", [](HookContext &) {});
    } catch (const std::invalid_argument &) {
        tell("caught");
    }
    Runtime::current()->removeHook("twice");
}

/// The pool is this copy's, and must learn that its task will not come back from the other copy's exit().
void exitInTask() {
    WorkerPool pool("pool", 1);
    Component component = pool.asComponent();
    component.timeout = std::chrono::hours(1);
    Runtime::current()->addComponent(component);
    std::stop_source queued;
    pool.submit([&](const std::stop_token &) {
        sleepFor(queued.get_token(), std::chrono::hours(1));
        Runtime::current()->exit(3);
    });
    pool.submit([](const std::stop_token &) { tell("second task"); });
    queued.request_stop();
    std::this_thread::sleep_for(std::chrono::hours(1));
}

} // namespace

extern "C" COPY_EXPORT void COPY_NAME(const char *word) {
    const std::map<std::string, void (*)()> acts{
        {"make", makeRuntime},
        {"destroy", [] { delete ownRuntime; }},
        {"look", [] { tell(Runtime::current() != nullptr ? "found" : "none"); }},
        {"hook",
         [] {
             addHook("hook", [](HookContext &hook) {
                 hook.report(0.5, "half");
                 tell("hook at " + hook.trigger());
             });
         }},
        {"exiting-hook", [] { addHook("exiting", [](HookContext &) { Runtime::current()->exit(7); }); }},
        {"same-name", addSameNameTwice},
        {"exit-in-task", exitInTask},
        {"own-signal", [] { Runtime::current()->onSignal(SIGTERM, [] { Runtime::current()->exit(5); }); }},
        {"exit", [] { Runtime::current()->exit(4); }},
        {"throw", [] { throw std::runtime_error("uncaught"); }},
        {"raise", [] {
             static_cast<void>(std::raise(SIGTERM));
             std::this_thread::sleep_for(std::chrono::hours(1));
         }}};
    acts.at(word)();
}
