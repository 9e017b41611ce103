#pragma once

#include "core/hooks/plan.h"
#include "core/hooks/status_line.h"

#include <atomic>
#include <condition_variable>
#include <memory>
#include <mutex>
#include <variant>

namespace lastcall::hooks {

/// Tells the program's callbacks and its supervisor what happens, in order and on a thread of its own, so that a
/// blocked listener or a full pipe never holds up a hook. If a callback calls exit, and so never returns, a new
/// thread delivers the rest. Thread-safe.
class Reporter : public std::enable_shared_from_this<Reporter> {
public:
    /// The thread runs until close().
    static std::shared_ptr<Reporter> start(const RuntimeOptions &options);
    explicit Reporter(const RuntimeOptions &options);
    /// The first thread cannot begin while the plugin that made the Runtime is still being loaded.
    void replaceThreadIfNotBegun();

    void log(std::string line);
    /// When listeners fall behind, a hook's newer report replaces its last.
    void update(const HookStatus &status);
    /// Sends an sd_notify assignment.
    void notify(std::string assignment);
    void finish(ShutdownReport report);

    /// Waits, for no longer than `limit`, until everything so far is delivered.
    void drain(Duration limit);
    void close();
    /// Gives the status line to one more receiver, which must not block. The one before it is not called again.
    void showStatusIn(std::function<void(const std::string &)> display);

private:
    using Job = std::function<void()>;
    using Item = std::variant<Job, HookStatus>;

    void post(Job job);
    void deliverUnlessTaken();
    void deliverAll();
    bool takeBatch();
    void deliver(const Item &item);
    void publishStatus();

    std::function<void(const std::string &)> m_log;
    std::function<void(const HookStatus &)> m_onProgress;
    std::function<void(const ShutdownReport &)> m_onFinished;
    std::function<void(const std::string &)> m_supervisor;

    std::atomic<bool> m_taken = false; ///< A thread has begun to deliver.
    // Touched by the delivering thread alone.
    std::vector<Item> m_batch;
    std::size_t m_delivered = 0; ///< How much of the batch.
    StatusLine m_statusLine;
    std::string m_published;

    std::mutex m_mutex;
    std::condition_variable m_changed;
    std::function<void(const std::string &)> m_display;
    std::vector<Item> m_queue;
    std::unordered_map<std::string, std::size_t> m_lastReports; ///< Positions in the queue, by hook.
    bool m_busy = true;                                         ///< Also until the thread has begun.
    bool m_closed = false;
};

} // namespace lastcall::hooks
