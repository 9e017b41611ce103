#include "core/hooks/exit_traps.h"

#include "core/hooks/exceptions.h"
#include "core/hooks/this_process.h"
#include "core/hooks/thread_role.h"

#include <atomic>
#include <cstdlib>

namespace lastcall::hooks {
namespace {

/// Each call of std::exit uses up one registration, and the call that finds none would end the process under the
/// hooks. This many threads can be on their way to the handler at once.
constexpr int exitRegistrations = 16;

struct Trapped {
    std::atomic<std::int64_t> process = 0;
    std::atomic<std::terminate_handler> earlierHandler = nullptr;
    std::mutex mutex;
    std::shared_ptr<Shutdown> shutdown;
};

/// Never destroyed, since it is used while static objects are.
Trapped &trapped() {
    static auto *const state = new Trapped;
    return *state;
}

std::shared_ptr<Shutdown> trappedShutdown() {
    // The thread that holds the lock may be gone: in a forked copy of the process, for one.
    if (trapped().process != processId() || otherThreadsWereEnded())
        return nullptr;
    const std::scoped_lock lock(trapped().mutex);
    return trapped().shutdown;
}

void onStandardExit() {
    if (const auto shutdown = trappedShutdown())
        joinStandardExit(*shutdown);
}

[[noreturn]] void onTerminate() {
    if (const auto shutdown = trappedShutdown())
        exitOnException(*shutdown, std::current_exception());
    if (const std::terminate_handler earlier = trapped().earlierHandler)
        earlier();
    std::abort();
}

template <typename Type>
bool holdsException(const std::exception_ptr &error) {
    try {
        if (error)
            std::rethrow_exception(error);
        return false;
    } catch (const Type &) {
        return true;
    } catch (...) {
        return false;
    }
}

} // namespace

ExitTraps::ExitTraps(std::shared_ptr<Shutdown> shutdown) {
    Trapped &state = trapped();
    for (int count = 0; count < exitRegistrations; ++count)
        if (std::atexit(onStandardExit) != 0)
            throw std::runtime_error("cannot register a handler for std::exit");
    noticeExitEarly(onStandardExit);
    const std::scoped_lock lock(state.mutex);
    state.shutdown = std::move(shutdown);
    state.process = processId();
    state.earlierHandler = std::set_terminate(onTerminate);
}

ExitTraps::~ExitTraps() {
    const std::scoped_lock lock(trapped().mutex);
    if (std::get_terminate() == onTerminate)
        std::set_terminate(trapped().earlierHandler);
    trapped().shutdown.reset();
}

void joinStandardExit(Shutdown &shutdown) {
    const bool first = shutdown.request({.name = "std::exit", .ending = Ending::Leave, .status = EXIT_FAILURE});
    ThreadRole::leaveAll("it called std::exit");
    if (!first) {
        static_cast<void>(std::atexit(onStandardExit));
        shutdown.waitForEver(false);
    }
    shutdown.waitUntilFinished(false);
    shutdown.waitForThreads();
}

void exitOnException(Shutdown &shutdown, const std::exception_ptr &error) {
    shutdown.releaseReserve();
    const bool underWay = shutdown.hasBegun();
    const bool failsOnlyItsHook = underWay && ThreadRole::insideHook();
    const Trigger trigger{.name = holdsException<std::bad_alloc>(error) ? "out of memory" : "exception",
                          .status = EXIT_FAILURE};
    // What follows can block, in the exception's what() or on a lock that this very thread holds.
    if (!failsOnlyItsHook)
        shutdown.armWatchdog(trigger);
    std::string reason;
    ifMemoryAllows([&] {
        if (holdsException<HookExit>(error))
            reason = "it called exit";
        else
            reason = error ? "uncaught exception: " + describeException(error) : "std::terminate was called";
        // ShutdownInProgress is how a thread that was still at work learns of the shutdown, and is not worth a line.
        if (!failsOnlyItsHook && !(underWay && holdsException<ShutdownInProgress>(error)))
            shutdown.reporter()->log(reason);
    });
    if (!failsOnlyItsHook)
        shutdown.request(trigger);
    ThreadRole::leaveAll(reason);
    shutdown.waitForEver(false);
}

} // namespace lastcall::hooks
