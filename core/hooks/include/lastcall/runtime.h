#pragma once

#include <lastcall/step.h>

#include <version>
#ifdef __cpp_lib_jthread
#include <stop_token>
#else
#error                                                                                                                 \
    "Lastcall needs C++20, for std::stop_token: compile with -std=c++20 (before libc++ 20, also -fexperimental-library)"
// The build has failed already. These keep the errors that would follow from burying the one above.
namespace std {
struct stop_token {
    bool stop_requested() const;
};
struct stop_source {
    bool request_stop();
};
} // namespace std
#endif

#include <chrono>
#include <cstddef>
#include <filesystem>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

// Every member of the option structs has an initialiser, so that leaving one out draws no compiler warning.
namespace lastcall {

/// A change came too late.
class ShutdownInProgress : public std::logic_error {
public:
    ShutdownInProgress() : std::logic_error("shutdown in progress") {}
};

/// RuntimeOptions::policy did not allow a change.
class ChangeRefused : public std::runtime_error {
public:
    using std::runtime_error::runtime_error;
};

struct HookOptions {
    std::string name{};
    /// By default Drain, or Stop for a hook with `after` or `before`; or another, where the order needs that.
    std::optional<Stage> stage{};
    std::vector<std::string> after{};  ///< Hooks and components that end before this one begins.
    std::vector<std::string> before{}; ///< Those that wait for this one. Either may name one that is added later.
    std::chrono::milliseconds timeout = std::chrono::seconds(10);
};

/// What a running hook is given. Any thread may use it until the hook returns.
class HookContext {
public:
    struct State;
    explicit HookContext(const State &state) : m_state(&state) {}

    /// Set when the hook's time is up or the shutdown is forced. A hook that then runs on is abandoned.
    std::stop_token stopToken() const;
    /// What began the shutdown, such as "SIGTERM".
    const std::string &trigger() const;
    /// Says how far the hook is, from 0 to 1. It does not wait for whoever listens.
    void report(double fraction, std::string text = {});
    void report(std::string text);
    /// Asks for this much time from now, as far as the deadline and the later hooks allow.
    void extend(std::chrono::milliseconds more);

private:
    const State *m_state;
};

using HookFunction = std::function<void(HookContext &)>;

/// Something with a start and a stop. It stops in the Stop stage, before what it depends on.
struct Component {
    std::string name{};
    std::vector<std::string> dependsOn{};
    std::function<void()> start{}; ///< Without one, it counts as running from the moment it is added.
    HookFunction stop{};
    std::chrono::milliseconds timeout = std::chrono::seconds(10); ///< For the stop.
};

struct HookStatus {
    std::string name{};
    std::optional<Outcome> outcome{}; ///< Nothing while it runs.
    std::optional<double> fraction{};
    std::string text{};                ///< What it last reported, or why it failed.
    bool abandoned = false;            ///< Its thread was left running.
    std::chrono::milliseconds start{}; ///< From the trigger.
    std::chrono::milliseconds duration{};
};

struct ShutdownReport {
    std::string trigger{};
    bool clean = false;              ///< Every hook is Done.
    std::vector<HookStatus> hooks{}; ///< In running order.
};

enum class HookChange { Add, Remove };

struct RuntimeOptions {
    /// For the whole shutdown. Left at 30 s, it grows to what the hooks' and components' own timeouts need, of which
    /// those count that differ from their default. See also `timeoutIsFixed`.
    std::chrono::milliseconds timeout = std::chrono::seconds(30);
    bool handleSignals = true;    ///< SIGINT, SIGTERM and SIGHUP; on Windows, the console's events.
    bool handleSessionEnd = true; ///< On Windows, and with QtRuntime everywhere.
    bool restoreTerminal = true;  ///< Puts back the modes that the terminal had when the Runtime was made.
    /// Bytes that are allocated, never touched, and freed at the trigger, so that hooks can run when memory is gone.
    std::size_t memoryReserve = std::size_t(32) << 20U;
    /// Is asked, on the calling thread, before a hook or component is added or removed.
    std::function<bool(HookChange, const HookOptions &)> policy{};

    // These three are called in order on one thread of the Runtime's. One that blocks holds up no hook.
    std::function<void(const std::string &)> log{};           ///< What went wrong. By default, standard error.
    std::function<void(const HookStatus &)> onProgress{};     ///< A hook began, reported or ended.
    std::function<void(const ShutdownReport &)> onFinished{}; ///< The last call, after the files are deleted.

    bool timeoutIsFixed = false; ///< Keeps a `timeout` of 30 s from growing. No other value ever grows.
};

/// Takes the process's triggers, and runs the hooks once when the first of them comes. Any thread may call it.
/// A process has one at a time, plugins included; declare it in main(), after whatever its hooks use.
///
/// Changes after the trigger throw ShutdownInProgress. An empty function, an empty or duplicate name, a timeout
/// below zero or an impossible order throws std::invalid_argument. A call that throws changes nothing.
class Runtime {
public:
    Runtime();
    explicit Runtime(const RuntimeOptions &options);
    /// Waits for the threads from startThread(), shuts down, and gives the triggers back.
    ~Runtime();
    Runtime(const Runtime &) = delete;
    Runtime &operator=(const Runtime &) = delete;

    /// The one that exists, or null. It lets a library add its hooks.
    static Runtime *current();

    void addHook(HookOptions options, HookFunction function);
    /// Whether the hook was there.
    bool removeHook(const std::string &name);
    /// Removes every hook and closing listener. Components stay.
    void clearHooks();
    /// Hooks, closing listeners and components in running order, each with its stage.
    std::vector<HookOptions> hooks() const;
    /// Deletes a file, link or empty folder after the hooks, last registered first. A hook may still call this.
    void deleteOnExit(const std::filesystem::path &path);

    void addComponent(Component component);
    /// Starts those not yet started, dependencies first, on this thread. If one throws, those that this call
    /// started are stopped, dependents first, and the exception goes on.
    void startComponents();
    /// Adds a hook to the Drain stage that is told the trigger, and has ended before any component stops.
    void onClosing(std::string name, std::function<void(const std::string &trigger)> listener);

    /// Starts a named thread, and gives it stopToken(). The destructor waits for it before the hooks. Any trigger that
    /// ends the process waits for it after the hooks, until the deadline.
    void startThread(std::string name, std::function<void(std::stop_token)> function);
    /// The same, but nothing waits for it.
    void startDaemon(std::string name, std::function<void(std::stop_token)> function);
    /// Set when the shutdown begins.
    std::stop_token stopToken() const;
    /// What began the shutdown; empty until then.
    std::string trigger() const;

    /// Takes a signal for the program, so that it is no trigger. Each delivery calls `handler` on a new thread.
    /// Throws std::invalid_argument for the signals of a crash, such as SIGSEGV and SIGABRT.
    void onSignal(int number, std::function<void()> handler);

    /// Shuts down, or joins the shutdown under way, and returns; the process goes on unless a trigger ends it.
    /// Inside a hook, a callback of the options or a stop callback it returns at once, with an empty report.
    ShutdownReport shutdown(std::string trigger = "shutdown");
    /// Shuts down, flushes the standard streams and ends the process, running no destructors. The first status wins.
    /// Inside a hook it ends that hook only, by an exception that is no std::exception.
    [[noreturn]] void exit(int status);
    /// Begins the same and returns, for a trigger of the program's own. `within` can only shorten the deadline.
    void requestExit(int status, std::string trigger = "exit", std::optional<std::chrono::milliseconds> within = {});
    /// Ends the process now, with this status. Hooks are skipped or abandoned, and nothing is flushed.
    [[noreturn]] static void halt(int status);

private:
    struct Parts;
    std::unique_ptr<Parts> m_parts;
};

} // namespace lastcall
