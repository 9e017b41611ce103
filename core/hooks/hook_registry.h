#pragma once

#include "core/hooks/plan.h"

#include <lastcall/runtime.h>

#include <mutex>

namespace lastcall::hooks {

/// A plan, and the function of each of its steps by index.
struct HookSet {
    Plan plan;
    std::vector<HookFunction> functions;
};

/// The registered hooks, until they are frozen. Thread-safe; none of the program's code runs under its lock.
class HookRegistry {
public:
    enum class Owner { Program, Component };

    explicit HookRegistry(decltype(RuntimeOptions::policy) policy) : m_policy(std::move(policy)) {}

    void add(HookOptions options, HookFunction function, Owner owner = Owner::Program);
    bool remove(const std::string &name);
    void clear();
    std::vector<HookOptions> list() const;

    /// Hands the hooks over, once. From then on every change throws ShutdownInProgress.
    HookSet freeze();
    bool frozen() const;

private:
    struct Entry {
        HookFunction function;
        Owner owner = Owner::Program;
    };

    std::unique_lock<std::mutex> lockForChange();
    void askPolicy(HookChange change, const HookOptions &options) const;
    bool removeAll(const std::vector<HookOptions> &hooks);

    decltype(RuntimeOptions::policy) m_policy;
    mutable std::mutex m_mutex;
    Plan m_plan;
    std::unordered_map<std::string, Entry> m_entries;
    bool m_frozen = false;
};

} // namespace lastcall::hooks
