#pragma once

#include <algorithm>
#include <list>
#include <string>
#include <thread>

namespace lastcall::hooks {

/// The running threads of Runtime::startThread(). Its owner locks it; no call allocates.
class ProgramThreads {
public:
    struct Thread {
        std::string name;
        std::thread::id id{};
        bool awaitsShutdown = false;
        bool abandoned = false;
    };
    using List = std::list<Thread>;
    using Handle = List::iterator;

    /// Takes the one thread of this list over.
    Handle add(List &single) {
        m_threads.splice(m_threads.begin(), single);
        return m_threads.begin();
    }

    void remove(Handle thread) { m_threads.erase(thread); }
    bool empty() const { return m_threads.empty(); }

    /// Notes whether the calling thread, if it is one of these, is waiting for the shutdown.
    void setAwaitsShutdown(bool awaits) {
        if (const auto own = std::ranges::find(m_threads, std::this_thread::get_id(), &Thread::id);
            own != m_threads.end())
            own->awaitsShutdown = awaits;
    }

    /// One that is worth waiting for, or null. A thread that awaits the shutdown is so only if that wait is over.
    Thread *nextToWaitFor(bool theirWaitIsOver) {
        const auto found = std::ranges::find_if(m_threads, [&](const Thread &thread) {
            return !thread.abandoned && (!thread.awaitsShutdown || theirWaitIsOver);
        });
        return found == m_threads.end() ? nullptr : &*found;
    }

private:
    List m_threads;
};

} // namespace lastcall::hooks
