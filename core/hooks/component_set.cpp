#include "core/hooks/component_set.h"

#include "core/hooks/threads.h"

#include <algorithm>

namespace lastcall::hooks {

class ComponentSet::Member {
public:
    explicit Member(Component component) : m_component(std::move(component)) {}

    /// The step that stops it.
    Step step() const {
        return {m_component.name, StepKind::Hook, Stage::Stop, {}, m_component.dependsOn, m_component.timeout};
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

    /// A call that throws, or never comes back from exit, leaves nothing to stop.
    void runAndBecome(State next, const std::function<void()> &call) {
        const ThreadRole role({.leave = [this](const std::string &) { become(State::Idle); }});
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
    const Step step = member->step();
    m_shutdown->registry().add(
        {step.name, step.stage, {}, step.before, step.timeout}, [member](HookContext &hook) { member->stop(hook); },
        HookRegistry::Owner::Component);
    const std::scoped_lock lock(m_mutex);
    m_members.push_back(member);
}

void ComponentSet::start() {
    Members started;
    for (const auto &member : startOrder()) {
        try {
            if (member->start(m_shutdown->registry()))
                started.push_back(member);
        } catch (...) {
            // Once the shutdown has begun they are its to stop, after the closing notice.
            if (!m_shutdown->registry().frozen())
                unwind(started);
            throw;
        }
        if (member->passedOver() && m_shutdown->registry().frozen()) {
            unwind({member});
            throw ShutdownInProgress();
        }
    }
}

/// Dependencies first, and otherwise as added.
ComponentSet::Members ComponentSet::startOrder() const {
    const std::scoped_lock lock(m_mutex);
    std::vector<Step> steps;
    for (const auto &member : m_members) {
        Step step = member->step();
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
        order.push_back(m_members[index]);
    }
    return order;
}

void ComponentSet::unwind(const Members &started) {
    HookSet stops;
    for (const auto &member : started) {
        stops.plan.add(member->step());
        stops.functions.emplace_back([member](HookContext &hook) { member->stop(hook); });
    }
    std::make_shared<HookRun>(std::move(stops), "failed start", Clock::now(), m_shutdown->timeout(),
                              m_shutdown->reporter())
        ->run();
}

} // namespace lastcall::hooks
