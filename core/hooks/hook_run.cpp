#include "core/hooks/hook_run.h"

#include "core/hooks/threads.h"

#include <algorithm>
#include <cmath>

namespace lastcall {

struct HookContext::State {
    hooks::HookRun *run;
    std::size_t step;
};

std::stop_token HookContext::stopToken() const {
    return m_state->run->stopToken(m_state->step);
}

const std::string &HookContext::trigger() const {
    return m_state->run->trigger();
}

void HookContext::report(double fraction, std::string text) {
    const auto known = std::isnan(fraction) ? std::nullopt : std::optional(std::clamp(fraction, 0.0, 1.0));
    m_state->run->report(m_state->step, known, std::move(text));
}

void HookContext::report(std::string text) {
    m_state->run->report(m_state->step, std::nullopt, std::move(text));
}

void HookContext::extend(std::chrono::milliseconds more) {
    m_state->run->extend(m_state->step, more);
}

} // namespace lastcall

namespace lastcall::hooks {
namespace {

/// How long a hook has to return once its token is set.
constexpr Duration timeToReturn{500};
constexpr Duration launchRetry{10};

} // namespace

HookRun::HookRun(HookSet hooks, std::string trigger, TimePoint start, Duration budget,
                 std::shared_ptr<Reporter> reporter)
    : m_trigger(std::move(trigger)), m_reporter(std::move(reporter)), m_functions(std::move(hooks.functions)),
      m_stops(m_functions.size()), m_scheduler(std::move(hooks.plan), start, budget, timeToReturn) {
    for (const Step &step : m_scheduler.plan().steps())
        m_statuses.push_back({.name = step.name});
}

ShutdownReport HookRun::run() {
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
        m_changed.wait_until(lock, m_toLaunch.empty() ? *wakeUp : std::min(*wakeUp, fromNow(launchRetry)),
                             [this] { return m_woken; });
    }
    ShutdownReport result{.trigger = m_trigger};
    for (const std::size_t step : m_scheduler.plan().runningOrder())
        result.hooks.push_back(m_statuses[step]);
    result.clean = std::ranges::all_of(result.hooks, [](auto &hook) { return hook.outcome == Outcome::Done; });
    return result;
}

void HookRun::shorten(TimePoint deadline) {
    const std::scoped_lock lock(m_mutex);
    m_scheduler.shorten(deadline, Clock::now());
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
    m_reporter->update(status);
}

void HookRun::launchAndInterrupt() {
    // Setting a token runs the program's stop callbacks, which may block.
    for (const std::size_t step : std::exchange(m_toInterrupt, {}))
        runWithin(Duration::zero(), "lastcall-stop", [stop = m_stops[step]]() mutable { stop.request_stop(); });
    // Short of memory or threads, the rest wait until those that are running have given theirs back.
    for (; !m_toLaunch.empty(); m_toLaunch.pop_front()) {
        const std::size_t step = m_toLaunch.front();
        if (!tryStartNamedThread(m_scheduler.plan().steps()[step].name,
                                 [self = shared_from_this(), step] { self->runHook(step); }))
            return;
    }
}

void HookRun::runHook(std::size_t step) {
    const ThreadRole role({.runsHook = true, .leave = [&](const std::string &reason) { finish(step, reason); }});
    std::optional<std::string> failure;
    try {
        const HookContext::State state{this, step};
        HookContext context(state);
        // What the function has captured is destroyed here, while the hook still counts as running.
        const HookFunction function = std::exchange(m_functions[step], {});
        function(context);
    } catch (const HookExit &request) {
        if (request.status != 0)
            failure = "it called exit(" + std::to_string(request.status) + ")";
    } catch (...) {
        failure = describeException(std::current_exception());
    }
    finish(step, std::move(failure));
}

void HookRun::finish(std::size_t step, std::optional<std::string> failure) {
    const std::scoped_lock lock(m_mutex);
    m_scheduler.finish(step, failure ? Outcome::Failed : Outcome::Done, Clock::now());
    if (failure && !m_statuses[step].outcome)
        m_statuses[step].text = std::move(*failure);
    wake();
}

void HookRun::wake() {
    m_woken = true;
    m_changed.notify_all();
}

} // namespace lastcall::hooks
