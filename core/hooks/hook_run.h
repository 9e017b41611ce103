#pragma once

#include "core/hooks/deadline.h"
#include "core/hooks/hook_registry.h"
#include "core/hooks/reporter.h"
#include "core/hooks/scheduler.h"

namespace lastcall::hooks {

/// Thrown by Runtime::exit() to end the hook that called it. It is no std::exception, so that few handlers catch it.
struct HookExit {
    int status;
};

/// Carries out the scheduler's actions with one thread for each hook. It must be owned by a shared_ptr, since an
/// abandoned hook's thread keeps it. The thread in run() runs none of the program's code, so it cannot be held up.
class HookRun : public std::enable_shared_from_this<HookRun> {
public:
    HookRun(HookSet hooks, std::string trigger, const Deadline &deadline, std::shared_ptr<Reporter> reporter);

    /// Returns when every hook has ended or is abandoned. If the memory runs out, it waits for the hooks that are
    /// running, within the deadline, and throws std::bad_alloc.
    ShutdownReport run();

    // From any thread.
    void shorten(const Deadline &deadline);
    void force();

    // For HookContext.
    const std::string &trigger() const { return m_trigger; }
    std::stop_token stopToken(std::size_t step) const { return m_stops[step].get_token(); }
    void report(std::size_t step, std::optional<double> fraction, std::string text);
    void extend(std::size_t step, Duration more);

private:
    ShutdownReport runToEnd();
    void takeActions();
    void recordEnd(std::size_t step);
    void launchAndInterrupt();
    void interrupt(std::size_t step);
    void runHook(std::size_t step);
    void finish(std::size_t step, std::optional<std::string> failure);
    void wake();

    std::string m_trigger;
    std::shared_ptr<Reporter> m_reporter;
    std::vector<HookFunction> m_functions; ///< Each is touched by its hook's thread alone.
    std::vector<std::stop_source> m_stops;
    std::deque<std::size_t> m_toLaunch; ///< This and the next are touched by run() alone.
    std::deque<std::size_t> m_toInterrupt;

    std::mutex m_mutex;
    std::condition_variable m_changed;
    Deadline m_deadline;
    Scheduler m_scheduler;
    std::vector<HookStatus> m_statuses;
    std::ptrdiff_t m_runningThreads = 0;
    bool m_woken = false;
};

} // namespace lastcall::hooks
