#pragma once

#include <lastcall/runtime.h>

#include <condition_variable>
#include <deque>
#include <mutex>

class QObject;

namespace lastcall::qt {

/// Work for the GUI thread, done in order by its event loop or, where that cannot run, by runPending().
/// It must be owned by a shared_ptr, since other threads may hold on to it after close().
class GuiMailbox : public std::enable_shared_from_this<GuiMailbox> {
public:
    /// `context` lives on the GUI thread until close().
    explicit GuiMailbox(QObject *context) : m_context(context) {}

    // On the GUI thread.
    void runPending();
    void close();

    // From any thread.
    void post(std::function<void()> job);
    std::size_t backlog() const;
    /// Runs a hook on the GUI thread, waits for it and throws what it threw. If the hook's token is set before the
    /// GUI thread has begun, it is called off.
    void runHook(const HookFunction &function, HookContext &hook);

private:
    struct Call;
    void answer(Call &call, const HookFunction &function, HookContext &hook);

    mutable std::mutex m_mutex;
    std::condition_variable_any m_answered;
    QObject *m_context;
    std::deque<std::function<void()>> m_jobs;
};

} // namespace lastcall::qt
