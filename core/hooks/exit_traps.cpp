#include "core/hooks/exit_traps.h"

#include "core/hooks/this_process.h"
#include "core/hooks/threads.h"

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
    // In a forked copy the lock may be held for good.
    if (trapped().process != processId())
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
    for (int count = 0; count < exitRegistrations; ++count)
        if (std::atexit(onStandardExit) != 0)
            throw std::runtime_error("cannot register a handler for std::exit");
    noticeExitEarly(onStandardExit);
    const std::scoped_lock lock(trapped().mutex);
    trapped().shutdown = std::move(shutdown);
    trapped().process = processId();
    trapped().earlierHandler = std::set_terminate(onTerminate);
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
}

void exitOnException(Shutdown &shutdown, const std::exception_ptr &error) {
    shutdown.releaseReserve();
    std::string reason = error ? "uncaught exception: " + describeException(error) : "std::terminate was called";
    if (holdsException<HookExit>(error))
        reason = "it called exit";
    const bool underWay = !shutdown.trigger().empty();
    if (!underWay || !ThreadRole::insideHook()) {
        // A thread that trips over the frozen plan is no news.
        if (!underWay || !holdsException<ShutdownInProgress>(error))
            shutdown.reporter()->log(reason);
        shutdown.request(
            {.name = holdsException<std::bad_alloc>(error) ? "out of memory" : "exception", .status = EXIT_FAILURE});
    }
    ThreadRole::leaveAll(reason);
    shutdown.waitForEver(false);
}

} // namespace lastcall::hooks
