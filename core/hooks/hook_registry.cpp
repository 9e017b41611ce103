#include "core/hooks/hook_registry.h"

namespace lastcall::hooks {
namespace {

HookOptions optionsOf(const Step &step) {
    return {step.name, step.stage, step.after, step.before, step.timeout};
}

} // namespace

void HookRegistry::add(HookOptions options, HookFunction function, Owner owner) {
    if (!function)
        throw std::invalid_argument("hook '" + options.name + "' has no function");
    if (options.timeout < Duration::zero())
        throw std::invalid_argument("hook '" + options.name + "' has a timeout below zero");
    const Stage stage = options.stage.value_or(defaultStage(!options.after.empty() || !options.before.empty()));
    options.stage = stage;
    askPolicy(HookChange::Add, options);
    const auto lock = lockForChange();
    m_plan.add({options.name, StepKind::Hook, stage, options.after, options.before, options.timeout});
    m_entries[options.name] = {std::move(function), owner};
}

bool HookRegistry::remove(const std::string &name) {
    auto lock = lockForChange();
    const auto index = m_plan.find(name);
    if (!index)
        return false;
    if (m_entries.at(name).owner == Owner::Component)
        throw std::invalid_argument("'" + name + "' is a component, and cannot be removed");
    const HookOptions options = optionsOf(m_plan.steps()[*index]);
    lock.unlock();
    return removeAll({options});
}

void HookRegistry::clear() {
    auto lock = lockForChange();
    std::vector<HookOptions> removable;
    for (const Step &step : m_plan.steps())
        if (m_entries.at(step.name).owner == Owner::Program)
            removable.push_back(optionsOf(step));
    lock.unlock();
    removeAll(removable);
}

std::vector<HookOptions> HookRegistry::list() const {
    const std::scoped_lock lock(m_mutex);
    std::vector<HookOptions> result;
    for (const std::size_t step : m_plan.runningOrder())
        result.push_back(optionsOf(m_plan.steps()[step]));
    return result;
}

HookSet HookRegistry::freeze() {
    const std::scoped_lock lock(m_mutex);
    m_frozen = true;
    HookSet set{m_plan, {}};
    for (const Step &step : m_plan.steps())
        set.functions.push_back(std::move(m_entries[step.name].function));
    return set;
}

bool HookRegistry::frozen() const {
    const std::scoped_lock lock(m_mutex);
    return m_frozen;
}

std::unique_lock<std::mutex> HookRegistry::lockForChange() {
    std::unique_lock lock(m_mutex);
    if (m_frozen)
        throw ShutdownInProgress();
    return lock;
}

void HookRegistry::askPolicy(HookChange change, const HookOptions &options) const {
    if (m_policy && !frozen() && !m_policy(change, options))
        throw ChangeRefused(std::string("the policy does not allow ") +
                            (change == HookChange::Add ? "adding" : "removing") + " hook '" + options.name + "'");
}

/// Says whether any of them was still there.
bool HookRegistry::removeAll(const std::vector<HookOptions> &hooks) {
    for (const HookOptions &options : hooks)
        askPolicy(HookChange::Remove, options);
    // What the functions have captured is destroyed after the lock is given up.
    std::vector<decltype(m_entries)::node_type> removed;
    const auto lock = lockForChange();
    for (const HookOptions &options : hooks)
        if (const auto found = m_entries.find(options.name);
            found != m_entries.end() && found->second.owner == Owner::Program)
            removed.push_back(m_entries.extract(found));
    std::vector<Step> rest = m_plan.steps();
    std::erase_if(rest, [&](const Step &step) { return !m_entries.contains(step.name); });
    m_plan = Plan(std::move(rest));
    return !removed.empty();
}

} // namespace lastcall::hooks
