#include <lastcall/worker_pool.h>

#include "core/hooks/exceptions.h"
#include "core/hooks/library_copies.h"
#include "core/hooks/thread_role.h"
#include "core/hooks/threads.h"

#include <condition_variable>
#include <list>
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

/// Shared with the workers and the component, which may outlive the pool. Under the lock, no task is
/// run or destroyed and nothing is allocated or thrown, so that the component can always drain the queue.
class WorkerPool::State : public std::enable_shared_from_this<State> {
public:
    State(std::string name, std::function<void(std::exception_ptr)> onError)
        : m_name(std::move(name)), m_onError(std::move(onError)) {}

    const std::string &name() const { return m_name; }

    void hire() {
        hooks::startNamedThread(m_name, [self = shared_from_this()] { self->work(); });
        const std::scoped_lock lock(m_mutex);
        ++m_workers;
    }

    void submit(Task task) {
        requireTask(task);
        std::list<Task> single;
        single.push_back(std::move(task));
        const auto lock = lockForNewWork();
        m_queue.splice(m_queue.end(), single);
        m_work.notify_one();
    }

    std::stop_source repeat(hooks::Duration pause, Task task) {
        requireTask(task);
        Sleepers single;
        const auto periodic = single.emplace(
            hooks::Clock::now(), std::make_unique<Periodic>(std::move(task), pause, m_refusing.get_token()));
        std::stop_source stop = periodic->second->stop;
        const auto lock = lockForNewWork();
        m_sleeping.merge(single);
        m_work.notify_all();
        return stop;
    }

    void shutdown() {
        Sleepers dropped;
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
        std::list<Task> unstarted;
        unstarted.swap(m_queue);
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
        // From its timeout on the hook may be abandoned at any point, and then the destructor must not wait either.
        const std::stop_callback giveUp(hook.stopToken(), [this] {
            const std::scoped_lock lock(m_mutex);
            m_givenUp = true;
            m_progress.notify_all();
        });
        shutdown();
        std::unique_lock lock(m_mutex);
        const std::size_t total = tasksLeft();
        while (m_workers > 0 && !m_givenUp) {
            const std::size_t left = tasksLeft();
            lock.unlock();
            if (left > 0)
                hook.report(1 - (static_cast<double>(left) / static_cast<double>(total)), counted(left) + " left");
            lock.lock();
            m_progress.wait(lock, [&] { return m_workers == 0 || m_givenUp || tasksLeft() != left; });
        }
        if (m_workers == 0)
            return;
        lock.unlock();
        hook.report(counted(shutdownNow().size()) + " dropped");
        lock.lock();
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

    /// The periodic tasks between their runs, by when each is due.
    using Sleepers = std::multimap<hooks::TimePoint, std::unique_ptr<Periodic>>;

    /// What a worker does next: one queued task or one periodic task. If it has neither, the worker is to end.
    struct Job {
        std::list<Task> queued;
        Sleepers::node_type periodic;
    };

    static std::string counted(std::size_t tasks) { return std::to_string(tasks) + (tasks == 1 ? " task" : " tasks"); }
    std::size_t tasksLeft() const { return m_queue.size() + m_running; }

    void requireTask(const Task &task) const {
        if (!task)
            throw std::invalid_argument("pool '" + m_name + "' was given an empty task");
    }

    std::unique_lock<std::mutex> lockForNewWork() {
        std::unique_lock lock(m_mutex);
        if (!m_shutdown)
            return lock;
        lock.unlock();
        throw ShutdownInProgress();
    }

    void work() {
        // A task that calls exit never ends, so another worker takes over the queue.
        const hooks::ThreadRole role({.leave = [this](std::string_view) { replaceThisWorker(); }});
        while (runJob(nextJob()) && !role.hasLeft()) {
            const std::scoped_lock lock(m_mutex);
            --m_running;
            m_progress.notify_all();
        }
    }

    void replaceThisWorker() {
        std::unique_lock lock(m_mutex);
        --m_running;
        m_progress.notify_all();
        lock.unlock();
        if (hooks::tryStartNamedThread(m_name, [self = shared_from_this()] { self->work(); }))
            return;
        lock.lock();
        --m_workers;
        m_progress.notify_all();
    }

    /// Waits for one. Queued and periodic tasks take turns, so that neither starves the other.
    Job nextJob() {
        Job job;
        std::unique_lock lock(m_mutex);
        for (;;) {
            const bool due = !m_sleeping.empty() && m_sleeping.begin()->first <= hooks::Clock::now();
            if (due || !m_queue.empty()) {
                m_periodicRanLast = due && (m_queue.empty() || !m_periodicRanLast);
                ++m_running;
                if (!m_queue.empty())
                    m_work.notify_one();
                if (m_periodicRanLast)
                    job.periodic = m_sleeping.extract(m_sleeping.begin());
                else
                    job.queued.splice(job.queued.end(), m_queue, m_queue.begin());
                return job;
            }
            if (m_shutdown) {
                --m_workers;
                m_progress.notify_all();
                return job;
            }
            if (m_sleeping.empty())
                m_work.wait(lock);
            else
                m_work.wait_until(lock, hooks::TimePoint(m_sleeping.begin()->first));
        }
    }

    /// False if the job was empty. The task is destroyed here, while it still counts as running.
    bool runJob(Job &&taken) {
        Job job = std::move(taken);
        if (!job.queued.empty())
            runTask(job.queued.front(), m_interrupt.get_token());
        else if (job.periodic)
            runPeriodic(job.periodic);
        else
            return false;
        return true;
    }

    /// Puts it back among the sleepers, unless it has ended.
    void runPeriodic(Sleepers::node_type &sleeper) {
        const Periodic &periodic = *sleeper.mapped();
        if (periodic.stop.stop_requested())
            return;
        runTask(periodic.task, periodic.stop.get_token());
        sleeper.key() = hooks::fromNow(periodic.pause);
        const std::scoped_lock lock(m_mutex);
        if (!m_shutdown)
            m_sleeping.insert(std::move(sleeper));
        m_work.notify_all();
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
    std::condition_variable m_progress;
    std::list<Task> m_queue;
    Sleepers m_sleeping;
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
    hooks::keepThisCopyLoaded();
    // The workers need it, and could not report that it cannot be made.
    hooks::processState();
    try {
        for (std::size_t count = 0; count < threads; ++count)
            m_state->hire();
    } catch (...) {
        m_state->shutdown();
        hooks::rethrow();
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
