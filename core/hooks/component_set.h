#pragma once

#include "core/hooks/shutdown.h"

#include <list>

namespace lastcall::hooks {

/// The components of a Runtime. Each one's stop is a hook, which does nothing unless the component has started and
/// waits for a start or stop that is under way, so that whatever races, it is stopped once. Thread-safe.
class ComponentSet {
public:
    explicit ComponentSet(std::shared_ptr<Shutdown> shutdown) : m_shutdown(std::move(shutdown)) {}

    void add(Component component);
    void start();

private:
    class Member;
    using Members = std::vector<std::shared_ptr<Member>>;

    Members startOrder() const;
    void stopAgain(const Members &started);

    std::shared_ptr<Shutdown> m_shutdown;
    mutable std::mutex m_mutex;
    std::list<std::shared_ptr<Member>> m_members;
};

} // namespace lastcall::hooks
