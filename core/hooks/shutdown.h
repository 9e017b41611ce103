#pragma once

#include "core/hooks/deletion_list.h"
#include "core/hooks/hook_run.h"
#include "core/hooks/program_threads.h"
#include "core/hooks/system_triggers.h"
#include "core/hooks/watchdog.h"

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

/// The trigger that an event of the system's stands for.
Trigger triggerOf(const SystemEvent &event);

/// The one shutdown of a Runtime. Its thread, which exists from the start, waits for the first trigger, runs the hooks,
/// deletes the files and, if a trigger asks for that, ends the process. Thread-safe. Under its lock nothing is
/// allocated, thrown or waited for, so a trigger always gets through.
class Shutdown : public std::enable_shared_from_this<Shutdown> {
public:
    /// The thread runs until close(), or until it ends the process.
    static std::shared_ptr<Shutdown> start(const RuntimeOptions &options);
    explicit Shutdown(const RuntimeOptions &options);

    HookRegistry &registry() { return m_registry; }
    DeletionList &deletions() { return m_deletions; }
    const std::shared_ptr<Reporter> &reporter() const { return m_reporter; }
    /// As the options set it, before any trigger.
    const Deadline &plainDeadline() const { return m_plainDeadline; }
    std::stop_token stopToken() const { return m_stop.get_token(); }
    /// Set just before stopToken(), for the library's own callbacks, which the program's must not be able to block.
    std::stop_token ownStopToken() const { return m_ownStop.get_token(); }
    bool hasBegun() const;
    std::string trigger() const;
    /// Whether our threads are gone, so that nothing may wait for them: in a forked copy of the process, and while
    /// Windows unloads the DLLs of a process that has ended.
    bool threadsAreGone() const;

    void releaseReserve();
    /// Makes sure that the process ends at about the deadline, even if this trigger never gets as far as request().
    void armWatchdog(const Trigger &trigger);
    /// Begins the shutdown or joins it, without waiting. Says whether the ending is the calling thread's.
    bool request(Trigger trigger);
    void force();

    /// Waits for the end of the shutdown, which is for ever if it halts the process. `mayRunProgram` goes to the
    /// thread's ThreadRole::Duties::whileWaiting.
    void waitUntilFinished(bool mayRunProgram);
    [[noreturn]] void waitForEver(bool mayRunProgram);
    /// Without any hooks until the shutdown has finished.
    ShutdownReport report() const;

    // For the threads of Runtime::startThread().
    /// Throws ShutdownInProgress after the trigger.
    ProgramThreads::Handle addThread(std::string name);
    void threadBegins(ProgramThreads::Handle thread);
    void removeThread(ProgramThreads::Handle thread);
    void waitForThreadsOrTrigger();
    /// After the trigger: gives them until the deadline, and logs those that are left.
    void waitForThreads();

    /// Lets our own threads end, unless a trigger has asked for the end of the process.
    void close();

private:
    bool accept(Trigger trigger);
    void conduct();
    ShutdownReport runHooks();
    void deleteFiles();
    [[noreturn]] void endProcessWhenDue();
    void tellWatchdog();
    Duration timeUntilDeadline(Duration most) const;
    template <typename Condition, typename Limit>
    void waitUntil(bool mayRunProgram, Condition condition, Limit limit);

    std::int64_t m_process;
    Deadline m_plainDeadline;
    std::function<void()> m_restoreTerminal;
    HookRegistry m_registry;
    DeletionList m_deletions;
    std::shared_ptr<Reporter> m_reporter;
    std::shared_ptr<Watchdog> m_watchdog;
    std::stop_source m_stop;
    std::stop_source m_ownStop;
    std::unique_ptr<void, void (*)(void *)> m_reserve;
    std::atomic<bool> m_reserveReleased = false;

    mutable std::mutex m_mutex;
    std::condition_variable m_changed;
    bool m_begun = false;
    std::string m_trigger; ///< Never changes once m_begun is set, and is then read without the lock.
    bool m_finished = false;
    ShutdownReport m_report; ///< Likewise with m_finished.
    Deadline m_deadline;
    Ending m_ending = Ending::Open;
    std::thread::id m_endingThread;
    std::optional<int> m_status;
    std::shared_ptr<HookRun> m_run;
    ProgramThreads m_threads;
    bool m_forced = false;
    bool m_closed = false;
};

} // namespace lastcall::hooks
