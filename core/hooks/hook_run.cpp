#include "core/hooks/hook_run.h"

#include "core/hooks/complaint.h"
#include "core/hooks/exceptions.h"
#include "core/hooks/thread_role.h"
#include "core/hooks/threads.h"

#include <algorithm>
#include <cmath>

namespace lastcall {

/// Its functions are virtual for the same reason as those of Runtime::Parts: a hook may be a plugin's.
struct HookContext::State {
    State(hooks::HookRun &run, std::size_t step) : m_run(&run), m_step(step) {}
    virtual ~State() = default;
    State(const State &) = delete;
    State &operator=(const State &) = delete;

    virtual std::stop_token stopToken() const { return m_run->stopToken(m_step); }
    virtual const std::string &trigger() const { return m_run->trigger(); }
    virtual void report(std::optional<double> fraction, std::string text) const {
        hooks::unwindingOnThrow([&] { m_run->report(m_step, fraction, std::move(text)); });
    }
    virtual void extend(hooks::Duration more) const {
        hooks::unwindingOnThrow([&] { m_run->extend(m_step, more); });
    }

private:
    hooks::HookRun *m_run;
    std::size_t m_step;
};

std::stop_token HookContext::stopToken() const {
    return m_state->stopToken();
}

const std::string &HookContext::trigger() const {
    return m_state->trigger();
}

void HookContext::report(double fraction, std::string text) {
    const auto known = std::isnan(fraction) ? std::nullopt : std::optional(std::clamp(fraction, 0.0, 1.0));
    m_state->report(known, std::move(text));
}

void HookContext::report(std::string text) {
    m_state->report(std::nullopt, std::move(text));
}

void HookContext::extend(std::chrono::milliseconds more) {
    m_state->extend(more);
}

} // namespace lastcall

namespace lastcall::hooks {
namespace {

/// How long a hook has to return once its token is set.
constexpr Duration timeToReturn{500};
constexpr Duration launchRetry{10};

} // namespace

HookRun::HookRun(HookSet hooks, std::string trigger, const Deadline &deadline, std::shared_ptr<Reporter> reporter)
    : m_trigger(std::move(trigger)), m_reporter(std::move(reporter)), m_functions(std::move(hooks.functions)),
      m_stops(m_functions.size()), m_deadline(deadline),
      m_scheduler(std::move(hooks.plan), deadline.start(),
                  std::chrono::floor<Duration>(deadline.endOfHooks() - deadline.start()), timeToReturn) {
    for (const Step &step : m_scheduler.plan().steps())
        m_statuses.push_back({.name = step.name});
}

ShutdownReport HookRun::run() {
    try {
        return runToEnd();
    } catch (const std::bad_alloc &) {
        std::unique_lock lock(m_mutex);
        m_changed.wait_until(lock, m_deadline.endOfHooks(), [this] { return m_runningThreads <= 0; });
        throw;
    }
}

ShutdownReport HookRun::runToEnd() {
    std::unique_lock lock(m_mutex);
    for (;;) {
        m_woken = false;
        takeActions();
        const auto wakeUp = m_scheduler.wakeUp();
        lock.unlock();
        launchAndInterrupt();
        lock.lock();
        if (!wakeUp)
            break;
        const bool shortOfThreads = !m_toLaunch.empty() || !m_toInterrupt.empty();
        m_changed.wait_until(lock, shortOfThreads ? std::min(*wakeUp, fromNow(launchRetry)) : *wakeUp,
                             [this] { return m_woken; });
    }
    ShutdownReport result{.trigger = m_trigger};
    for (const std::size_t step : m_scheduler.plan().runningOrder())
        result.hooks.push_back(m_statuses[step]);
    result.clean = std::ranges::all_of(result.hooks, [](auto &hook) { return hook.outcome == Outcome::Done; });
    return result;
}

void HookRun::shorten(const Deadline &deadline) {
    const std::scoped_lock lock(m_mutex);
    if (deadline.end() >= m_deadline.end())
        return;
    m_deadline = deadline;
    m_scheduler.shorten(deadline.endOfHooks(), Clock::now());
    wake();
}

void HookRun::force() {
    const std::scoped_lock lock(m_mutex);
    m_scheduler.force(Clock::now());
    wake();
}

void HookRun::report(std::size_t step, std::optional<double> fraction, std::string text) {
    const std::scoped_lock lock(m_mutex);
    HookStatus &status = m_statuses[step];
    if (status.outcome || (status.fraction == fraction && status.text == text))
        return;
    status.fraction = fraction;
    status.text = std::move(text);
    status.duration = std::chrono::floor<Duration>(Clock::now() - m_scheduler.record(step).startedAt);
    m_reporter->update(status);
}

void HookRun::extend(std::size_t step, Duration more) {
    const std::scoped_lock lock(m_mutex);
    const TimePoint now = Clock::now();
    m_scheduler.extend(step, more, now);
    if (m_scheduler.record(step).state != StepState::Running)
        return;
    const auto granted = std::chrono::ceil<std::chrono::microseconds>(m_scheduler.record(step).limit - now);
    m_reporter->notify("EXTEND_TIMEOUT_USEC=" + std::to_string((granted + timeToReturn).count()));
}

void HookRun::takeActions() {
    for (auto actions = m_scheduler.advance(Clock::now()); !actions.empty();
         actions = m_scheduler.advance(Clock::now())) {
        for (const auto &[kind, step] : actions) {
            m_statuses[step].start =
                std::chrono::floor<Duration>(m_scheduler.record(step).startedAt - m_scheduler.start());
            if (kind == Action::Kind::Start) {
                m_toLaunch.push_back(step);
                m_reporter->update(m_statuses[step]);
            } else if (kind == Action::Kind::Ended) {
                recordEnd(step);
            } else if (std::erase(m_toLaunch, step) != 0) {
                m_statuses[step].text = "the system had no thread for it";
                m_scheduler.finish(step, Outcome::Failed, Clock::now());
            } else {
                m_toInterrupt.push_back(step);
            }
        }
        // Hooks that have just been given their turn are launched before their time is looked at again.
        if (!m_toLaunch.empty())
            return;
    }
}

void HookRun::recordEnd(std::size_t step) {
    const StepRecord &record = m_scheduler.record(step);
    HookStatus &status = m_statuses[step];
    status.outcome = record.outcome;
    status.abandoned = record.abandoned;
    status.duration = std::chrono::floor<Duration>(record.endedAt - record.startedAt);
    if (record.outcome != Outcome::Done)
        m_reporter->log(complaintAbout(status, record.cut, m_deadline));
    m_reporter->update(status);
}

void HookRun::launchAndInterrupt() {
    // Short of memory or threads, the rest wait until those that are running have given theirs back.
    for (; !m_toInterrupt.empty(); m_toInterrupt.pop_front())
        if (!tryStartNamedThread("lastcall-stop",
                                 [self = shared_from_this(), step = m_toInterrupt.front()] { self->interrupt(step); }))
            return;
    for (; !m_toLaunch.empty(); m_toLaunch.pop_front()) {
        const std::size_t step = m_toLaunch.front();
        if (!tryStartNamedThread(m_scheduler.plan().steps()[step].name,
                                 [self = shared_from_this(), step] { self->runHook(step); }))
            return;
        const std::scoped_lock lock(m_mutex);
        ++m_runningThreads;
    }
}

/// On a thread of its own, since setting a token runs the hook's stop callbacks. They count as part of the hook.
void HookRun::interrupt(std::size_t step) {
    const auto complain = [this, step](std::string_view reason) {
        m_reporter->log("a stop callback of hook '" + m_scheduler.plan().steps()[step].name +
                        "' failed: " + std::string(reason));
    };
    const ThreadRole role({.runsHook = true, .leave = complain});
    m_stops[step].request_stop();
}

void HookRun::runHook(std::size_t step) {
    const ThreadRole role(
        {.runsHook = true, .leave = [this, step](std::string_view reason) { finish(step, std::string(reason)); }});
    std::optional<std::string> failure;
    const auto fail = [&](const auto &describe) {
        failure = "out of memory";
        ifMemoryAllows([&] { failure = describe(); });
    };
    try {
        const HookContext::State state(*this, step);
        HookContext context(state);
        // What the function has captured is destroyed here, while the hook still counts as running.
        const HookFunction function = std::exchange(m_functions[step], {});
        function(context);
    } catch (const HookExit &request) {
        if (request.status != 0)
            fail([&] { return "it called exit(" + std::to_string(request.status) + ")"; });
    } catch (...) {
        fail([] { return describeException(std::current_exception()); });
    }
    finish(step, std::move(failure));
}

void HookRun::finish(std::size_t step, std::optional<std::string> failure) {
    const std::scoped_lock lock(m_mutex);
    --m_runningThreads;
    ifMemoryAllows([&] { m_scheduler.finish(step, failure ? Outcome::Failed : Outcome::Done, Clock::now()); });
    if (failure && !m_statuses[step].outcome)
        m_statuses[step].text = std::move(*failure);
    wake();
}

void HookRun::wake() {
    m_woken = true;
    m_changed.notify_all();
}

} // namespace lastcall::hooks
