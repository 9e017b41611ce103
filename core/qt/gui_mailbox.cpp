#include "core/qt/gui_mailbox.h"

#include "core/hooks/exceptions.h"
#include "core/hooks/thread_role.h"

#include <QObject>

#include <utility>

namespace lastcall::qt {

struct GuiMailbox::Call {
    enum class State { Waiting, Running, Over };
    State state = State::Waiting;
    std::exception_ptr error;
};

void GuiMailbox::runPending() {
    for (;;) {
        std::unique_lock lock(m_mutex);
        if (m_jobs.empty())
            return;
        const std::function<void()> job = std::move(m_jobs.front());
        m_jobs.pop_front();
        lock.unlock();
        job();
    }
}

void GuiMailbox::close() {
    const std::scoped_lock lock(m_mutex);
    m_context = nullptr;
    m_jobs.clear();
}

void GuiMailbox::post(std::function<void()> job) {
    hooks::unwindingOnThrow([&] {
        const std::scoped_lock lock(m_mutex);
        if (m_context == nullptr)
            return;
        m_jobs.push_back(std::move(job));
        QMetaObject::invokeMethod(
            m_context, [self = shared_from_this()] { self->runPending(); }, Qt::QueuedConnection);
    });
}

std::size_t GuiMailbox::backlog() const {
    const std::scoped_lock lock(m_mutex);
    return m_jobs.size();
}

void GuiMailbox::runHook(const HookFunction &function, HookContext &hook) {
    const auto call = std::make_shared<Call>();
    post([this, call, &function, &hook] { answer(*call, function, hook); });
    const auto over = [&] { return call->state == Call::State::Over; };
    std::unique_lock lock(m_mutex);
    m_answered.wait(lock, hook.stopToken(), over);
    if (call->state == Call::State::Waiting) {
        call->state = Call::State::Over;
        throw std::runtime_error("the GUI thread was busy");
    }
    // The GUI thread is using the function and the context, which live only as long as this call.
    m_answered.wait(lock, over);
    if (call->error)
        std::rethrow_exception(std::exchange(call->error, {}));
}

void GuiMailbox::answer(Call &call, const HookFunction &function, HookContext &hook) {
    std::unique_lock lock(m_mutex);
    if (call.state != Call::State::Waiting)
        return;
    call.state = Call::State::Running;
    lock.unlock();
    const auto settle = [&](std::exception_ptr error) {
        const std::scoped_lock settling(m_mutex);
        call.error = std::move(error);
        call.state = Call::State::Over;
        m_answered.notify_all();
    };
    const auto giveUp = [&](std::string_view reason) {
        settle(std::make_exception_ptr(std::runtime_error(std::string(reason))));
    };
    std::exception_ptr error;
    try {
        const hooks::ThreadRole role({.runsHook = true, .borrowsThread = true, .leave = giveUp});
        function(hook);
    } catch (...) {
        error = std::current_exception();
    }
    settle(std::move(error));
}

} // namespace lastcall::qt
