#include <lastcall/runtime.h>

#include "core/hooks/component_set.h"
#include "core/hooks/exit_traps.h"
#include "core/hooks/signal_routes.h"
#include "core/hooks/this_process.h"
#include "core/hooks/threads.h"

#include <atomic>
#include <utility>

namespace lastcall {
namespace {

using hooks::Ending;
using hooks::ThreadRole;
using ThreadFunction = std::function<void(std::stop_token)>;

std::atomic<bool> runtimeExists = false;
std::atomic<Runtime *> currentRuntime = nullptr;

/// Catches what the function throws by itself, since MSVC keeps a terminate handler for each thread.
void runProgramThread(hooks::Shutdown &shutdown, ThreadFunction &function) {
    try {
        std::exchange(function, {})(shutdown.stopToken());
    } catch (...) {
        hooks::exitOnException(shutdown, std::current_exception());
    }
}

void requireThreadFunction(const std::string &name, const ThreadFunction &function) {
    if (!function)
        throw std::invalid_argument("thread '" + name + "' has no function");
}

std::string namedTrigger(std::string trigger) {
    if (trigger.empty())
        throw std::invalid_argument("a trigger needs a name");
    return trigger;
}

} // namespace

struct Runtime::Parts {
    std::shared_ptr<hooks::Shutdown> shutdown;
    std::unique_ptr<hooks::ComponentSet> components;
    std::unique_ptr<hooks::ExitTraps> traps;
    std::unique_ptr<hooks::SignalRoutes> routes;
    int exceptionsAtStart = std::uncaught_exceptions();
};

Runtime::Runtime() : Runtime(RuntimeOptions()) {}

Runtime::Runtime(const RuntimeOptions &options) {
    if (options.timeout <= hooks::Duration::zero())
        throw std::invalid_argument("the Runtime's timeout must be above zero");
    if (runtimeExists.exchange(true))
        throw std::logic_error("there is a lastcall::Runtime already; Runtime::current() gives it");
    std::shared_ptr<hooks::Shutdown> started;
    try {
        started = hooks::Shutdown::start(options);
        m_parts = std::make_unique<Parts>(Parts{.shutdown = started});
        m_parts->components = std::make_unique<hooks::ComponentSet>(started);
        m_parts->traps = std::make_unique<hooks::ExitTraps>(started);
        m_parts->routes = std::make_unique<hooks::SignalRoutes>(started, options);
    } catch (...) {
        if (started)
            started->close();
        m_parts.reset();
        runtimeExists = false;
        throw;
    }
    currentRuntime = this;
}

Runtime::~Runtime() {
    hooks::Shutdown &shutdown = *m_parts->shutdown;
    if (shutdown.inForkedCopy()) {
        // Taking it apart would wait for threads that were not copied.
        [[maybe_unused]] static const Parts *const kept = m_parts.release();
        return;
    }
    // A static Runtime is destroyed by whichever thread calls std::exit.
    if (ThreadRole::insideHook())
        hooks::joinStandardExit(shutdown);
    const bool unwinding = std::uncaught_exceptions() > m_parts->exceptionsAtStart;
    if (unwinding)
        shutdown.releaseReserve();
    ThreadRole::leaveAll("it destroyed the Runtime");
    if (!unwinding)
        shutdown.waitForUserThreadsOrTrigger();
    if (!shutdown.request({.name = unwinding ? "exception" : "scope", .ending = Ending::Leave}))
        shutdown.waitForEver(true);
    shutdown.waitUntilFinished(true);
    shutdown.close();
    currentRuntime = nullptr;
    m_parts->routes.reset();
    m_parts->traps.reset();
    runtimeExists = false;
}

Runtime *Runtime::current() {
    return currentRuntime;
}

void Runtime::addHook(HookOptions options, HookFunction function) {
    m_parts->shutdown->registry().add(std::move(options), std::move(function));
}

bool Runtime::removeHook(const std::string &name) {
    return m_parts->shutdown->registry().remove(name);
}

void Runtime::clearHooks() {
    m_parts->shutdown->registry().clear();
}

std::vector<HookOptions> Runtime::hooks() const {
    return m_parts->shutdown->registry().list();
}

void Runtime::deleteOnExit(const std::filesystem::path &path) {
    m_parts->shutdown->deletions().add(path);
}

void Runtime::addComponent(Component component) {
    m_parts->components->add(std::move(component));
}

void Runtime::startComponents() {
    m_parts->components->start();
}

void Runtime::onClosing(std::string name, std::function<void(const std::string &)> listener) {
    HookFunction hook;
    if (listener)
        hook = [listener = std::move(listener)](const HookContext &context) { listener(context.trigger()); };
    addHook({.name = std::move(name), .stage = Stage::Drain}, std::move(hook));
}

void Runtime::startThread(std::string name, ThreadFunction function) {
    requireThreadFunction(name, function);
    auto work = [shutdown = m_parts->shutdown, function = std::move(function)]() mutable {
        const ThreadRole role(
            {.leave = [&](const std::string &) { shutdown->removeUserThread(); }, .outlastsWait = true});
        runProgramThread(*shutdown, function);
        ThreadRole::leaveAll("it ended");
    };
    m_parts->shutdown->addUserThread();
    try {
        hooks::startNamedThread(std::move(name), std::move(work));
    } catch (...) {
        m_parts->shutdown->removeUserThread();
        throw;
    }
}

void Runtime::startDaemon(std::string name, ThreadFunction function) {
    requireThreadFunction(name, function);
    hooks::startNamedThread(std::move(name), [shutdown = m_parts->shutdown, function = std::move(function)]() mutable {
        const ThreadRole role({});
        runProgramThread(*shutdown, function);
    });
}

std::stop_token Runtime::stopToken() const {
    return m_parts->shutdown->stopToken();
}

std::string Runtime::trigger() const {
    return m_parts->shutdown->trigger();
}

void Runtime::onSignal(int number, std::function<void()> handler) {
    m_parts->routes->setHandler(number, std::move(handler));
}

ShutdownReport Runtime::shutdown(std::string trigger) {
    const auto shutdown = m_parts->shutdown;
    if (shutdown->inForkedCopy())
        return {};
    shutdown->request({.name = namedTrigger(std::move(trigger)), .ending = Ending::Open});
    if (ThreadRole::insideHook())
        return {};
    ThreadRole::leaveForWait();
    return shutdown->waitUntilFinished(true);
}

void Runtime::exit(int status) {
    const auto shutdown = m_parts->shutdown;
    requestExit(status);
    if (ThreadRole::insideHook())
        throw hooks::HookExit{status};
    ThreadRole::leaveAll("it called exit");
    shutdown->waitForEver(true);
}

void Runtime::requestExit(int status, std::string trigger, std::optional<std::chrono::milliseconds> within) {
    const auto shutdown = m_parts->shutdown;
    if (shutdown->inForkedCopy())
        halt(status);
    if (!ThreadRole::insideHook() || shutdown->trigger().empty())
        shutdown->request({namedTrigger(std::move(trigger)), Ending::Halt, status, within});
}

void Runtime::halt(int status) {
    hooks::endProcess(status);
}

} // namespace lastcall
