#include <lastcall/worker_pool.h>

#include "core/hooks/threads.h"

#include <condition_variable>
#include <deque>
#include <map>
#include <mutex>
#include <utility>

namespace lastcall {

bool sleepFor(const std::stop_token &token, std::chrono::milliseconds time) {
    std::mutex mutex;
    std::unique_lock lock(mutex);
    std::condition_variable_any().wait_until(lock, token, hooks::fromNow(time), [] { return false; });
    return !token.stop_requested();
}

/// Shared with the workers and the component, which may outlive the pool. No task is run or destroyed under the lock.
class WorkerPool::State : public std::enable_shared_from_this<State> {
public:
    State(std::string name, std::function<void(std::exception_ptr)> onError)
        : m_name(std::move(name)), m_onError(std::move(onError)) {}

    const std::string &name() const { return m_name; }

    void hire() {
        const std::scoped_lock lock(m_mutex);
        hooks::startNamedThread(m_name, [self = shared_from_this()] { self->work(); });
        ++m_workers;
    }

    void submit(Task task) {
        const auto lock = lockForNewWork(task);
        m_queue.push_back(std::move(task));
        m_work.notify_one();
    }

    std::stop_source repeat(hooks::Duration pause, Task task) {
        const auto lock = lockForNewWork(task);
        const auto periodic = std::make_shared<Periodic>(std::move(task), pause, m_refusing.get_token());
        m_sleeping.emplace(hooks::Clock::now(), periodic);
        m_work.notify_all();
        return periodic->stop;
    }

    void shutdown() {
        decltype(m_sleeping) dropped;
        {
            const std::scoped_lock lock(m_mutex);
            m_shutdown = true;
            dropped.swap(m_sleeping);
            m_work.notify_all();
        }
        m_refusing.request_stop();
    }

    std::vector<Task> shutdownNow() {
        std::unique_lock lock(m_mutex);
        m_shutdown = true;
        std::deque<Task> unstarted = std::exchange(m_queue, {});
        lock.unlock();
        shutdown();
        m_interrupt.request_stop();
        return {std::make_move_iterator(unstarted.begin()), std::make_move_iterator(unstarted.end())};
    }

    bool isShutdown() const {
        const std::scoped_lock lock(m_mutex);
        return m_shutdown;
    }

    bool awaitTermination(hooks::Duration limit) {
        std::unique_lock lock(m_mutex);
        return m_progress.wait_until(lock, hooks::fromNow(limit), [this] { return m_shutdown && m_workers == 0; });
    }

    void awaitUnlessGivenUp() {
        std::unique_lock lock(m_mutex);
        m_progress.wait(lock, [this] { return m_workers == 0 || m_givenUp; });
    }

    void drain(HookContext &hook) {
        shutdown();
        std::unique_lock lock(m_mutex);
        const std::size_t total = tasksLeft();
        while (m_workers > 0 && !hook.stopToken().stop_requested()) {
            const std::size_t left = tasksLeft();
            if (left > 0)
                hook.report(1 - (static_cast<double>(left) / static_cast<double>(total)), counted(left) + " left");
            m_progress.wait(lock, hook.stopToken(), [&] { return m_workers == 0 || tasksLeft() != left; });
        }
        if (m_workers == 0)
            return;
        lock.unlock();
        hook.report(counted(shutdownNow().size()) + " dropped");
        // Should this be abandoned too, the destructor must not wait.
        lock.lock();
        m_givenUp = true;
        m_progress.notify_all();
        m_progress.wait(lock, [this] { return m_workers == 0; });
    }

private:
    struct Periodic {
        Periodic(Task function, hooks::Duration interval, const std::stop_token &poolStop)
            : task(std::move(function)), pause(interval), link(poolStop, [this] { stop.request_stop(); }) {}

        Task task;
        hooks::Duration pause;
        std::stop_source stop;
        std::stop_callback<std::function<void()>> link;
    };

    static std::string counted(std::size_t tasks) { return std::to_string(tasks) + (tasks == 1 ? " task" : " tasks"); }
    std::size_t tasksLeft() const { return m_queue.size() + m_running; }

    std::unique_lock<std::mutex> lockForNewWork(const Task &task) {
        if (!task)
            throw std::invalid_argument("pool '" + m_name + "' was given an empty task");
        std::unique_lock lock(m_mutex);
        if (m_shutdown)
            throw ShutdownInProgress();
        return lock;
    }

    void work() {
        // A task that calls exit never ends, so another worker takes over the queue.
        const hooks::ThreadRole role({.leave = [this](const std::string &) { replaceThisWorker(); }});
        while (Task job = nextJob()) {
            std::exchange(job, {})(m_interrupt.get_token());
            if (role.hasLeft())
                return;
            const std::scoped_lock lock(m_mutex);
            --m_running;
            m_progress.notify_all();
        }
    }

    void replaceThisWorker() {
        const std::scoped_lock lock(m_mutex);
        --m_running;
        if (!hooks::tryStartNamedThread(m_name, [self = shared_from_this()] { self->work(); }))
            --m_workers;
        m_progress.notify_all();
    }

    /// Empty when the worker is to end. Queued and periodic tasks take turns, so that neither starves the other.
    Task nextJob() {
        std::unique_lock lock(m_mutex);
        for (;;) {
            const bool due = !m_sleeping.empty() && m_sleeping.begin()->first <= hooks::Clock::now();
            if (due || !m_queue.empty()) {
                m_periodicRanLast = due && (m_queue.empty() || !m_periodicRanLast);
                ++m_running;
                if (!m_queue.empty())
                    m_work.notify_one();
                return m_periodicRanLast ? takePeriodic() : takeQueued();
            }
            if (m_shutdown) {
                --m_workers;
                m_progress.notify_all();
                return {};
            }
            if (m_sleeping.empty())
                m_work.wait(lock);
            else
                m_work.wait_until(lock, hooks::TimePoint(m_sleeping.begin()->first));
        }
    }

    Task takeQueued() {
        Task job = [this, task = std::move(m_queue.front())](const std::stop_token &token) { runTask(task, token); };
        m_queue.pop_front();
        return job;
    }

    Task takePeriodic() {
        return [this, periodic = std::move(m_sleeping.extract(m_sleeping.begin()).mapped())](const std::stop_token &) {
            if (periodic->stop.stop_requested())
                return;
            runTask(periodic->task, periodic->stop.get_token());
            const std::scoped_lock lock(m_mutex);
            if (!m_shutdown)
                m_sleeping.emplace(hooks::fromNow(periodic->pause), periodic);
            m_work.notify_all();
        };
    }

    void runTask(const Task &task, const std::stop_token &token) const {
        try {
            task(token);
        } catch (...) {
            if (m_onError)
                m_onError(std::current_exception());
            else
                hooks::logToStandardError("a task of pool '" + m_name +
                                          "' failed: " + hooks::describeException(std::current_exception()));
        }
    }

    std::string m_name;
    std::function<void(std::exception_ptr)> m_onError;
    std::stop_source m_refusing;  ///< Set by shutdown().
    std::stop_source m_interrupt; ///< Set by shutdownNow().

    mutable std::mutex m_mutex;
    std::condition_variable m_work;
    std::condition_variable_any m_progress;
    std::deque<Task> m_queue;
    std::multimap<hooks::TimePoint, std::shared_ptr<Periodic>> m_sleeping;
    std::size_t m_workers = 0;
    std::size_t m_running = 0;
    bool m_periodicRanLast = false;
    bool m_shutdown = false;
    bool m_givenUp = false;
};

WorkerPool::WorkerPool(std::string name, std::size_t threads, std::function<void(std::exception_ptr)> onError)
    : m_state(std::make_shared<State>(std::move(name), std::move(onError))) {
    if (threads == 0)
        throw std::invalid_argument("pool '" + m_state->name() + "' needs at least one thread");
    try {
        for (std::size_t count = 0; count < threads; ++count)
            m_state->hire();
    } catch (...) {
        m_state->shutdown();
        throw;
    }
}

WorkerPool::~WorkerPool() {
    m_state->shutdown();
    m_state->awaitUnlessGivenUp();
}

void WorkerPool::submit(Task task) {
    m_state->submit(std::move(task));
}

std::stop_source WorkerPool::repeat(std::chrono::milliseconds pause, Task task) {
    return m_state->repeat(pause, std::move(task));
}

void WorkerPool::shutdown() {
    m_state->shutdown();
}

std::vector<WorkerPool::Task> WorkerPool::shutdownNow() {
    return m_state->shutdownNow();
}

bool WorkerPool::isShutdown() const {
    return m_state->isShutdown();
}

bool WorkerPool::awaitTermination(std::chrono::milliseconds limit) {
    return m_state->awaitTermination(limit);
}

Component WorkerPool::asComponent(std::vector<std::string> dependsOn) {
    return {.name = m_state->name(), .dependsOn = std::move(dependsOn), .stop = [state = m_state](HookContext &hook) {
                state->drain(hook);
            }};
}

} // namespace lastcall
