#include <lastcall/runtime.h>

#include "core/hooks/component_set.h"
#include "core/hooks/exceptions.h"
#include "core/hooks/exit_traps.h"
#include "core/hooks/library_copies.h"
#include "core/hooks/signal_routes.h"
#include "core/hooks/this_process.h"
#include "core/hooks/thread_role.h"
#include "core/hooks/threads.h"

#include <utility>

namespace lastcall {
namespace {

using hooks::Ending;
using hooks::ThreadRole;
using hooks::unwindingOnThrow;
using ThreadFunction = std::function<void(std::stop_token)>;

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

/// Does the work of a Runtime. Its functions are virtual so that, whichever copy of the library calls them, it is the
/// copy that made the Runtime which runs: that one has the signal handlers, and is never unloaded. See ProcessState.
struct Runtime::Parts {
    explicit Parts(const RuntimeOptions &options) : m_shutdown(hooks::Shutdown::start(options)) {
        try {
            m_traps.emplace(m_shutdown);
            m_routes.emplace(m_shutdown, options);
        } catch (...) {
            m_shutdown->close();
            throw;
        }
    }

    virtual ~Parts() = default;
    Parts(const Parts &) = delete;
    Parts &operator=(const Parts &) = delete;

    virtual bool threadsAreGone() const { return m_shutdown->threadsAreGone(); }

    virtual void leaveScope() {
        // A static Runtime is destroyed by whichever thread calls std::exit.
        if (ThreadRole::insideHook())
            hooks::joinStandardExit(*m_shutdown);
        const bool unwinding = std::uncaught_exceptions() > m_exceptionsAtStart;
        if (unwinding)
            m_shutdown->releaseReserve();
        ThreadRole::leaveAll("it destroyed the Runtime");
        if (!unwinding)
            m_shutdown->waitForThreadsOrTrigger();
        if (!m_shutdown->request({.name = unwinding ? "exception" : "scope", .ending = Ending::Leave}))
            m_shutdown->waitForEver(true);
        m_shutdown->waitUntilFinished(true);
        m_shutdown->waitForThreads();
    }

    /// In this order, a trigger that comes meanwhile either reaches the shutdown or has its usual effect.
    virtual void giveTriggersBack() {
        m_routes.reset();
        m_traps.reset();
        m_shutdown->close();
    }

    virtual void addHook(const HookOptions &options, HookFunction function) {
        m_shutdown->registry().add(options, std::move(function));
    }
    virtual bool removeHook(const std::string &name) { return m_shutdown->registry().remove(name); }
    virtual void clearHooks() { m_shutdown->registry().clear(); }
    virtual std::vector<HookOptions> listHooks() const { return m_shutdown->registry().list(); }
    virtual void deleteOnExit(const std::filesystem::path &path) { m_shutdown->deletions().add(path); }
    virtual void addComponent(Component component) { m_components.add(std::move(component)); }
    virtual void startComponents() { m_components.start(); }
    virtual std::stop_token stopToken() const { return m_shutdown->stopToken(); }
    virtual std::string trigger() const { return m_shutdown->trigger(); }
    virtual void onSignal(int number, std::function<void()> handler) {
        m_routes->setHandler(number, std::move(handler));
    }

    virtual void startThread(std::string name, ThreadFunction function) {
        requireThreadFunction(name, function);
        const auto thread = m_shutdown->addThread(name);
        try {
            auto work = [owner = m_shutdown, thread, function = std::move(function)]() mutable {
                owner->threadBegins(thread);
                const ThreadRole role(
                    {.leave = [&](std::string_view) { owner->removeThread(thread); }, .outlastsWait = true});
                runProgramThread(*owner, function);
                ThreadRole::leaveAll("it ended");
            };
            hooks::startNamedThread(std::move(name), std::move(work));
        } catch (...) {
            m_shutdown->removeThread(thread);
            hooks::rethrow();
        }
    }

    virtual void startDaemon(std::string name, ThreadFunction function) {
        requireThreadFunction(name, function);
        hooks::startNamedThread(std::move(name), [owner = m_shutdown, function = std::move(function)]() mutable {
            const ThreadRole role({});
            runProgramThread(*owner, function);
        });
    }

    // A trigger may let another thread destroy the Runtime, so the next three keep the shutdown alive themselves.

    virtual ShutdownReport shutdown(std::string name) {
        const auto kept = m_shutdown;
        if (kept->threadsAreGone())
            return {};
        kept->request({.name = namedTrigger(std::move(name)), .ending = Ending::Open});
        if (ThreadRole::insideHook() || ThreadRole::insideCallback())
            return {};
        ThreadRole::leaveForWait();
        kept->waitUntilFinished(true);
        return kept->report();
    }

    virtual void requestExit(int status, std::string name, std::optional<hooks::Duration> within) {
        const auto kept = m_shutdown;
        if (kept->threadsAreGone())
            hooks::endProcess(status);
        if (!ThreadRole::insideHook() || !kept->hasBegun())
            kept->request({namedTrigger(std::move(name)), Ending::Halt, status, within});
    }

    /// Never returns.
    virtual void exit(int status) {
        const auto kept = m_shutdown;
        requestExit(status, "exit", {});
        if (ThreadRole::insideHook())
            throw hooks::HookExit{status};
        ThreadRole::leaveAll("it called exit");
        kept->waitForEver(true);
    }

private:
    std::shared_ptr<hooks::Shutdown> m_shutdown;
    hooks::ComponentSet m_components{m_shutdown};
    std::optional<hooks::ExitTraps> m_traps;
    std::optional<hooks::SignalRoutes> m_routes;
    int m_exceptionsAtStart = std::uncaught_exceptions();
};

Runtime::Runtime() : Runtime(RuntimeOptions()) {}

Runtime::Runtime(const RuntimeOptions &options) {
    if (options.timeout <= hooks::Duration::zero())
        throw std::invalid_argument("the Runtime's timeout must be above zero");
    hooks::ProcessState &process = hooks::processState();
    if (process.runtimeExists.exchange(true))
        throw std::logic_error("there is a lastcall::Runtime already; Runtime::current() gives it");
    hooks::keepThisCopyLoaded();
    try {
        m_parts = std::make_unique<Parts>(options);
    } catch (...) {
        process.runtimeExists = false;
        hooks::rethrow();
    }
    process.runtime = this;
}

Runtime::~Runtime() {
    if (m_parts->threadsAreGone()) {
        // Taking it apart would wait for them.
        [[maybe_unused]] static const Parts *const kept = m_parts.release();
        return;
    }
    m_parts->leaveScope();
    hooks::processState().runtime = nullptr;
    m_parts->giveTriggersBack();
    hooks::processState().runtimeExists = false;
}

Runtime *Runtime::current() {
    return hooks::processState().runtime;
}

// NOLINTNEXTLINE(performance-unnecessary-value-param): programs are built against this signature.
void Runtime::addHook(HookOptions options, HookFunction function) {
    unwindingOnThrow([&] { m_parts->addHook(options, std::move(function)); });
}

bool Runtime::removeHook(const std::string &name) {
    return unwindingOnThrow([&] { return m_parts->removeHook(name); });
}

void Runtime::clearHooks() {
    unwindingOnThrow([&] { m_parts->clearHooks(); });
}

std::vector<HookOptions> Runtime::hooks() const {
    return unwindingOnThrow([&] { return m_parts->listHooks(); });
}

void Runtime::deleteOnExit(const std::filesystem::path &path) {
    unwindingOnThrow([&] { m_parts->deleteOnExit(path); });
}

void Runtime::addComponent(Component component) {
    unwindingOnThrow([&] { m_parts->addComponent(std::move(component)); });
}

void Runtime::startComponents() {
    unwindingOnThrow([&] { m_parts->startComponents(); });
}

void Runtime::onClosing(std::string name, std::function<void(const std::string &)> listener) {
    HookFunction hook;
    if (listener)
        hook = [listener = std::move(listener)](const HookContext &context) { listener(context.trigger()); };
    addHook({.name = std::move(name), .stage = Stage::Drain}, std::move(hook));
}

void Runtime::startThread(std::string name, ThreadFunction function) {
    m_parts->startThread(std::move(name), std::move(function));
}

void Runtime::startDaemon(std::string name, ThreadFunction function) {
    m_parts->startDaemon(std::move(name), std::move(function));
}

std::stop_token Runtime::stopToken() const {
    return m_parts->stopToken();
}

std::string Runtime::trigger() const {
    return m_parts->trigger();
}

void Runtime::onSignal(int number, std::function<void()> handler) {
    unwindingOnThrow([&] { m_parts->onSignal(number, std::move(handler)); });
}

ShutdownReport Runtime::shutdown(std::string trigger) {
    return m_parts->shutdown(std::move(trigger));
}

void Runtime::exit(int status) {
    m_parts->exit(status);
    halt(status);
}

void Runtime::requestExit(int status, std::string trigger, std::optional<std::chrono::milliseconds> within) {
    m_parts->requestExit(status, std::move(trigger), within);
}

void Runtime::halt(int status) {
    hooks::endProcess(status);
}

} // namespace lastcall
