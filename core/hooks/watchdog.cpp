#include "core/hooks/watchdog.h"

#include "core/hooks/this_process.h"
#include "core/hooks/threads.h"

#include <algorithm>

namespace lastcall::hooks {

std::shared_ptr<Watchdog> Watchdog::start() {
    auto watchdog = std::make_shared<Watchdog>();
    startNamedThread("lastcall-watch", [watchdog] { watchdog->watch(); });
    return watchdog;
}

void Watchdog::arm(int status, TimePoint deadline) {
    const std::scoped_lock lock(m_mutex);
    if (m_status)
        return;
    m_status = status;
    m_armedAt = Clock::now();
    m_deadline = deadline;
    m_changed.notify_all();
}

void Watchdog::correct(int status, TimePoint deadline) {
    const std::scoped_lock lock(m_mutex);
    m_status = status;
    m_deadline = deadline;
    m_changed.notify_all();
}

void Watchdog::dismiss() {
    const std::scoped_lock lock(m_mutex);
    m_dismissed = true;
    m_changed.notify_all();
}

void Watchdog::watch() {
    std::unique_lock lock(m_mutex);
    m_changed.wait(lock, [this] { return m_status || m_dismissed; });
    if (!m_status)
        return;
    const auto due = [this] { return std::max(m_deadline, m_armedAt) + margin; };
    while (Clock::now() < due())
        m_changed.wait_until(lock, due());
    endProcess(*m_status);
}

} // namespace lastcall::hooks
