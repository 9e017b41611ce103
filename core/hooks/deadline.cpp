#include "core/hooks/deadline.h"

#include "core/hooks/time_budget.h"

#include <algorithm>

namespace lastcall::hooks {
namespace {

constexpr Duration longestTimeAfterHooks{100};

} // namespace

Deadline::Deadline(const RuntimeOptions &options)
    : m_ownTime(bounded(options.timeout)), m_mayGrow(options.timeout == defaultDeadline && !options.timeoutIsFixed) {}

void Deadline::growTo(Duration needed) {
    if (m_mayGrow)
        m_ownTime = std::max(m_ownTime, needed);
}

void Deadline::leaveAtLeast(Duration time, TimePoint now) {
    m_ownTime = std::max(m_ownTime, std::chrono::ceil<Duration>(now - m_start) + std::min(time, m_ownTime));
}

void Deadline::limitTo(TimePoint limit) {
    m_limit = std::min(m_limit, limit);
}

TimePoint Deadline::end() const {
    return std::min<TimePoint>(m_start + m_ownTime, m_limit);
}

TimePoint Deadline::endOfHooks() const {
    return end() - std::min<Clock::duration>(longestTimeAfterHooks, (end() - m_start) / 20);
}

} // namespace lastcall::hooks
