#include "core/schedule/timetable.h"

#include <algorithm>
#include <utility>

namespace lastcall::schedule {
namespace {

/// A clock that goes back by no more than this has been corrected, and a run is not repeated for that.
constexpr std::chrono::minutes smallCorrection(1);

} // namespace

Timetable::Timetable(const QString &cron, std::chrono::milliseconds interval, WallTime now, Zone zone)
    : m_interval(interval), m_zone(std::move(zone)), m_seen(now) {
    if (const auto parsed = Cron::parse(cron); std::holds_alternative<Cron>(parsed))
        m_cron = std::get<Cron>(parsed);
    m_next = after(now);
}

bool Timetable::takeDue(WallTime now) {
    const bool setBack = now < std::exchange(m_seen, now);
    if (!m_next)
        return false;
    if (now >= *m_next) {
        // An interval keeps its beat, unless that would put the next run close behind a late one.
        const bool keepsBeat = !m_cron && now - *m_next <= m_interval / 2;
        m_lastDue = m_next;
        m_next = after(keepsBeat ? *m_next : now);
        return true;
    }
    if (setBack && m_cron)
        m_next = after(m_lastDue && *m_lastDue - now <= smallCorrection ? std::max(now, *m_lastDue) : now);
    else if (setBack)
        m_next = std::min(*m_next, now + m_interval);
    return false;
}

std::optional<WallTime> Timetable::after(WallTime moment) const {
    if (m_cron)
        return m_cron->next(std::chrono::floor<std::chrono::seconds>(moment), m_zone);
    return m_interval.count() > 0 ? std::optional(moment + m_interval) : std::nullopt;
}

} // namespace lastcall::schedule
