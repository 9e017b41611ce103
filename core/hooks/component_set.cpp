#include "core/hooks/component_set.h"

#include "core/hooks/thread_role.h"
#include "core/hooks/time_budget.h"

#include <algorithm>

namespace lastcall::hooks {

class ComponentSet::Member {
public:
    explicit Member(Component component) : m_component(std::move(component)) {}

    /// For the hook that stops it.
    HookOptions stopOptions() const {
        return {m_component.name, Stage::Stop, {}, m_component.dependsOn, m_component.timeout};
    }

    /// False if it had been started before.
    bool start(const HookRegistry &registry) {
        std::unique_lock lock(m_mutex);
        // A start-up callback may itself start components.
        if (m_state == State::Starting && m_starter == std::this_thread::get_id())
            return false;
        m_changed.wait(lock, [this] { return m_state != State::Starting; });
        if (registry.frozen())
            throw ShutdownInProgress();
        if (m_state == State::Stopping)
            throw std::runtime_error("component '" + m_component.name + "' cannot start: its stop has not returned");
        if (m_state == State::Started)
            return false;
        m_state = State::Starting;
        m_starter = std::this_thread::get_id();
        m_passedOver = false;
        lock.unlock();
        runAndBecome(State::Started, m_component.start);
        return true;
    }

    void stop(HookContext &hook) {
        std::unique_lock lock(m_mutex);
        m_changed.wait(lock, hook.stopToken(), [this] { return m_state == State::Idle || m_state == State::Started; });
        const bool runsByItself = m_state == State::Idle && !m_component.start && !m_everStopped;
        m_passedOver = m_state != State::Started && !runsByItself;
        if (m_passedOver)
            return;
        m_state = State::Stopping;
        m_everStopped = true;
        lock.unlock();
        runAndBecome(State::Idle, [&] {
            if (m_component.stop)
                m_component.stop(hook);
        });
    }

    /// Its turn to stop came and went while it was starting.
    bool passedOver() const {
        const std::scoped_lock lock(m_mutex);
        return m_passedOver;
    }

private:
    enum class State { Idle, Starting, Started, Stopping };

    /// After a call that throws, or that calls exit and so never returns, the component counts as not running.
    void runAndBecome(State next, const std::function<void()> &call) {
        const ThreadRole role({.leave = [this](std::string_view) { become(State::Idle); }});
        try {
            if (call)
                call();
        } catch (...) {
            become(State::Idle);
            throw;
        }
        become(next);
    }

    void become(State state) {
        const std::scoped_lock lock(m_mutex);
        m_state = state;
        m_changed.notify_all();
    }

    Component m_component;
    mutable std::mutex m_mutex;
    std::condition_variable_any m_changed;
    State m_state = State::Idle;
    std::thread::id m_starter;
    bool m_passedOver = false;
    bool m_everStopped = false;
};

void ComponentSet::add(Component component) {
    if (!component.start && !component.stop)
        throw std::invalid_argument("component '" + component.name + "' has neither a start nor a stop");
    const auto member = std::make_shared<Member>(std::move(component));
    // Made first, so that nothing can fail once the hook is there.
    std::list single{member};
    m_shutdown->registry().add(
        member->stopOptions(), [member](HookContext &hook) { member->stop(hook); }, HookRegistry::Owner::Component);
    const std::scoped_lock lock(m_mutex);
    m_members.splice(m_members.end(), single);
}

void ComponentSet::start() {
    const Members order = startOrder();
    Members started;
    started.reserve(order.size());
    for (const auto &member : order) {
        try {
            if (member->start(m_shutdown->registry()))
                started.push_back(member);
        } catch (...) {
            // A shutdown that has begun stops them itself, after it has told the closing listeners.
            if (!m_shutdown->registry().frozen())
                stopAgain(started);
            throw;
        }
        if (member->passedOver() && m_shutdown->registry().frozen()) {
            stopAgain({member});
            throw ShutdownInProgress();
        }
    }
}

/// Dependencies first, and otherwise as added.
ComponentSet::Members ComponentSet::startOrder() const {
    std::unique_lock lock(m_mutex);
    const Members members(m_members.begin(), m_members.end());
    lock.unlock();
    std::vector<Step> steps;
    for (const auto &member : members) {
        Step step = stepOf(member->stopOptions());
        step.after.swap(step.before);
        steps.push_back(std::move(step));
    }
    const Plan plan(std::move(steps));
    Members order;
    for (const std::size_t index : plan.runningOrder()) {
        const Step &step = plan.steps()[index];
        const auto missing = std::ranges::find_if(step.after, [&](auto &name) { return !plan.find(name); });
        if (missing != step.after.end())
            throw std::invalid_argument("component '" + step.name + "' depends on '" + *missing +
                                        "', which is no component");
        order.push_back(members[index]);
    }
    return order;
}

void ComponentSet::stopAgain(const Members &started) {
    HookSet stops;
    for (const auto &member : started) {
        stops.plan.add(stepOf(member->stopOptions()));
        stops.functions.emplace_back([member](HookContext &hook) { member->stop(hook); });
    }
    Deadline deadline = m_shutdown->plainDeadline();
    deadline.begin(Clock::now());
    deadline.growTo(neededDeadline(stops.plan));
    std::make_shared<HookRun>(std::move(stops), "failed start", deadline, m_shutdown->reporter())->run();
}

} // namespace lastcall::hooks
