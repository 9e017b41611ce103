#pragma once

#include <lastcall/runtime.h>

#include <exception>

namespace lastcall {

/// Sleeps, and returns false as soon as the token is set.
bool sleepFor(const std::stop_token &token, std::chrono::milliseconds time);

/// Threads that work off a queue. Any thread may call it, and it needs no Runtime.
class WorkerPool {
public:
    using Task = std::function<void(std::stop_token)>;

    /// What a task throws goes to `onError`, by default to standard error, and the pool carries on.
    WorkerPool(std::string name, std::size_t threads, std::function<void(std::exception_ptr)> onError = {});
    /// Calls shutdown() and waits for the tasks, unless the pool's component has given up on them.
    ~WorkerPool();
    WorkerPool(const WorkerPool &) = delete;
    WorkerPool &operator=(const WorkerPool &) = delete;

    /// Both throw ShutdownInProgress after shutdown() or shutdownNow().
    void submit(Task task);
    /// Runs the task now, and again `pause` after each run. It ends, and its token is set, at shutdown() or when a
    /// stop is requested of the result.
    std::stop_source repeat(std::chrono::milliseconds pause, Task task);

    /// Refuses new work and ends the periodic tasks. What is queued still runs.
    void shutdown();
    /// Also sets the token of the running tasks, and hands back those that have not begun.
    std::vector<Task> shutdownNow();
    bool isShutdown() const;
    /// Whether the pool was shut down and ran out of work in that time.
    bool awaitTermination(std::chrono::milliseconds limit);

    /// For Runtime::addComponent(). Its stop drains the pool with progress, and at the timeout calls shutdownNow().
    Component asComponent(std::vector<std::string> dependsOn = {});

private:
    class State;
    std::shared_ptr<State> m_state;
};

} // namespace lastcall
