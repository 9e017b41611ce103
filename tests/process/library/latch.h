#pragma once

#include <condition_variable>
#include <mutex>

namespace lastcall::test {

/// In place of std::latch, which can miss its wake-up on Windows before GCC 12.3.
class Latch {
public:
    explicit Latch(int count) : m_count(count) {}

    void countDown() {
        const std::scoped_lock lock(m_mutex);
        --m_count;
        m_changed.notify_all();
    }

    void wait() {
        std::unique_lock lock(m_mutex);
        m_changed.wait(lock, [this] { return m_count <= 0; });
    }

    void arriveAndWait() {
        countDown();
        wait();
    }

private:
    std::mutex m_mutex;
    std::condition_variable m_changed;
    int m_count;
};

} // namespace lastcall::test
