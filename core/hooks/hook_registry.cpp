#include "core/hooks/hook_registry.h"

#include <algorithm>

namespace lastcall::hooks {
namespace {

HookOptions optionsOf(const Step &step) {
    return {step.name, step.stage, step.after, step.before, step.timeout};
}

} // namespace

Step stepOf(const HookOptions &options) {
    return {.name = options.name,
            .stage = options.stage.value_or(defaultStage(!options.after.empty() || !options.before.empty())),
            .after = options.after,
            .before = options.before,
            .timeout = options.timeout,
            .timeoutWritten = options.timeout != defaultTimeout};
}

void HookRegistry::add(const HookOptions &options, HookFunction function, Owner owner) {
    if (!function)
        throw std::invalid_argument("hook '" + options.name + "' has no function");
    if (options.timeout < Duration::zero())
        throw std::invalid_argument("hook '" + options.name + "' has a timeout below zero");
    Step step = stepOf(options);
    askPolicy(HookChange::Add, optionsOf(step));
    // Made before the lock is taken, so that a refused function is destroyed after it is given up.
    Entries added;
    added.emplace(options.name, Entry{std::move(function), owner});
    const auto lock = lockForChange();
    m_order.add(std::move(step), options.stage.has_value());
    m_entries.merge(added);
}

bool HookRegistry::remove(const std::string &name) {
    auto lock = lockForChange();
    const auto found = m_entries.find(name);
    if (found == m_entries.end())
        return false;
    if (found->second.owner == Owner::Component)
        throw std::invalid_argument("'" + name + "' is a component, and cannot be removed");
    const HookOptions options = optionsOf(*std::ranges::find(m_order.steps(), name, &Step::name));
    lock.unlock();
    return removeAll({options});
}

void HookRegistry::clear() {
    auto lock = lockForChange();
    std::vector<HookOptions> removable;
    for (const Step &step : m_order.steps())
        if (m_entries.at(step.name).owner == Owner::Program)
            removable.push_back(optionsOf(step));
    lock.unlock();
    removeAll(removable);
}

std::vector<HookOptions> HookRegistry::list() const {
    const std::scoped_lock lock(m_mutex);
    const Plan plan = m_order.plan();
    std::vector<HookOptions> result;
    for (const std::size_t step : plan.runningOrder())
        result.push_back(optionsOf(plan.steps()[step]));
    return result;
}

HookSet HookRegistry::freeze() {
    const std::scoped_lock lock(m_mutex);
    m_frozen = true;
    HookSet set{m_order.plan(), std::vector<HookFunction>(m_order.steps().size())};
    for (std::size_t step = 0; step < set.functions.size(); ++step)
        set.functions[step].swap(m_entries.at(set.plan.steps()[step].name).function);
    return set;
}

std::unique_lock<std::mutex> HookRegistry::lockForChange() {
    std::unique_lock lock(m_mutex);
    if (!m_frozen)
        return lock;
    lock.unlock();
    throw ShutdownInProgress();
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
    Entries removed;
    const auto lock = lockForChange();
    std::vector<std::string> names;
    for (const HookOptions &options : hooks)
        if (const auto found = m_entries.find(options.name);
            found != m_entries.end() && found->second.owner == Owner::Program)
            names.push_back(options.name);
    m_order.remove(names);
    for (const std::string &name : names)
        removed.insert(m_entries.extract(name));
    return !removed.empty();
}

} // namespace lastcall::hooks
