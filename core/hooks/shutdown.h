#pragma once

#include "core/hooks/deletion_list.h"
#include "core/hooks/hook_run.h"

#include <thread>

namespace lastcall::hooks {

/// What becomes of the process after the hooks.
enum class Ending {
    Open,  ///< It goes on, so a later trigger decides.
    Leave, ///< The triggering thread is on its way out, with a status that we do not know.
    Halt,  ///< We end it.
};

struct Trigger {
    std::string name;
    Ending ending = Ending::Halt;
    /// With Halt, the exit status. Otherwise, or if the trigger comes second, the status with which the process is
    /// ended should it outlast the deadline.
    std::optional<int> status;
    std::optional<Duration> allowed;
};

/// The one shutdown of a Runtime: it waits for the first trigger on a thread that exists from the start, and takes
/// the fixed stages in turn. Thread-safe.
class Shutdown : public std::enable_shared_from_this<Shutdown> {
public:
    /// The thread runs until close(), or until it ends the process.
    static std::shared_ptr<Shutdown> start(const RuntimeOptions &options);
    explicit Shutdown(const RuntimeOptions &options);

    HookRegistry &registry() { return m_registry; }
    DeletionList &deletions() { return m_deletions; }
    const std::shared_ptr<Reporter> &reporter() const { return m_reporter; }
    Duration timeout() const { return m_timeout; }
    std::stop_token stopToken() const { return m_stop.get_token(); }
    std::string trigger() const;
    /// A forked copy of the process has none of our threads, and must not wait for them.
    bool inForkedCopy() const;

    void releaseReserve();
    /// Begins the shutdown or joins it, without waiting. Says whether the ending is the calling thread's.
    bool request(const Trigger &trigger);
    void force();

    /// Waits for the end of the shutdown, which is for ever if it halts the process. For `sound`, see ThreadRole.
    ShutdownReport waitUntilFinished(bool sound);
    [[noreturn]] void waitForEver(bool sound);

    /// Counts a thread of the program's. Throws ShutdownInProgress after the trigger.
    void addUserThread();
    void removeUserThread();
    void waitForUserThreadsOrTrigger();
    /// After the shutdown: gives the user threads until the deadline, and lets our own threads end.
    void close();

private:
    void conduct();
    ShutdownReport runStages();
    void deleteFiles();
    [[noreturn]] void flushAndEnd(int status);
    Duration closingTime(Duration most) const;
    TimePoint hookDeadline() const;
    void waitUntil(bool sound, const std::function<bool()> &condition);

    std::int64_t m_process;
    Duration m_timeout;
    std::function<void()> m_restoreTerminal;
    HookRegistry m_registry;
    DeletionList m_deletions;
    std::shared_ptr<Reporter> m_reporter;
    std::stop_source m_stop;

    mutable std::mutex m_mutex;
    std::condition_variable m_changed;
    std::unique_ptr<void, void (*)(void *)> m_reserve;
    std::optional<std::string> m_trigger;
    TimePoint m_start;
    TimePoint m_deadline;
    Ending m_ending = Ending::Open;
    std::thread::id m_endingThread;
    std::optional<int> m_status;
    std::shared_ptr<HookRun> m_run;
    std::optional<ShutdownReport> m_report;
    std::size_t m_userThreads = 0;
    bool m_forced = false;
    bool m_closed = false;
};

} // namespace lastcall::hooks
