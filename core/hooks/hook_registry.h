#pragma once

#include "core/hooks/hook_order.h"

#include <lastcall/runtime.h>

#include <atomic>
#include <map>
#include <mutex>

namespace lastcall::hooks {

/// A plan, and the function of each of its steps by index.
struct HookSet {
    Plan plan;
    std::vector<HookFunction> functions;
};

/// The step for a hook or component, in the stage that it names or prefers.
Step stepOf(const HookOptions &options);

/// The registered hooks, until they are frozen. Thread-safe; under its lock, none of the program's code runs and
/// nothing of the program's is destroyed.
class HookRegistry {
public:
    enum class Owner { Program, Component };

    explicit HookRegistry(decltype(RuntimeOptions::policy) policy) : m_policy(std::move(policy)) {}

    void add(const HookOptions &options, HookFunction function, Owner owner = Owner::Program);
    bool remove(const std::string &name);
    void clear();
    std::vector<HookOptions> list() const;

    /// Hands the hooks over, once. From then on every change throws ShutdownInProgress.
    HookSet freeze();
    bool frozen() const { return m_frozen; }

private:
    struct Entry {
        HookFunction function;
        Owner owner = Owner::Program;
    };
    using Entries = std::map<std::string, Entry>;

    std::unique_lock<std::mutex> lockForChange();
    void askPolicy(HookChange change, const HookOptions &options) const;
    bool removeAll(const std::vector<HookOptions> &hooks);

    decltype(RuntimeOptions::policy) m_policy;
    mutable std::mutex m_mutex;
    HookOrder m_order;
    Entries m_entries;
    std::atomic<bool> m_frozen = false;
};

} // namespace lastcall::hooks
