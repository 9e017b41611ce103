#include "core/watch/restart_gate.h"

#include <algorithm>
#include <utility>

namespace lastcall::watch {
namespace {

using namespace std::chrono_literals;

constexpr auto longestLag = 30s;
/// An echo is over when its files have been quiet for this long.
constexpr auto echoPause = 2s;
constexpr auto restlessAfter = 10s;
constexpr qsizetype mostRemembered = 1000;

} // namespace

void RestartGate::noteLaunch(TimePoint now) {
    m_launchedAt = now;
    m_burst.reset();
    m_previous = std::exchange(m_present, {});
    if (m_echo) {
        m_echo->until = now + m_echo->span;
        m_echo->heard = false;
    }
}

void RestartGate::noteChange(const QString &file, TimePoint now) {
    if (takesForEcho(file, now))
        return;
    if (m_launchedAt && !m_present.lag) {
        lookForEcho(file, std::chrono::floor<Duration>(now - *m_launchedAt), now);
        if (takesForEcho(file, now))
            return;
    }
    if (m_present.files.size() < mostRemembered)
        m_present.files.insert(file);
    if (!m_burst)
        m_burst = Burst{.began = now};
    m_burst->file = file;
    m_burst->quietAt = now + m_delay;
    if (m_burst->restlessFile.isEmpty() && now - m_burst->began >= restlessAfter + m_delay)
        m_burst->restlessFile = file;
}

std::optional<QString> RestartGate::takeDue(TimePoint now) {
    if (m_echo && !m_echo->heard && now >= m_echo->until)
        m_echo.reset();
    if (!m_burst || now < m_burst->quietAt)
        return std::nullopt;
    QString file = m_burst->file;
    m_burst.reset();
    return file;
}

std::optional<RestartGate::TimePoint> RestartGate::wakeUp() const {
    if (m_echo && !m_echo->heard)
        return m_burst ? std::min(m_burst->quietAt, m_echo->until) : m_echo->until;
    return m_burst ? std::optional(m_burst->quietAt) : std::nullopt;
}

Trouble RestartGate::trouble() const {
    if (m_burst && !m_burst->restlessFile.isEmpty())
        return {Trouble::Kind::Restless, m_burst->restlessFile};
    return m_echo ? Trouble{Trouble::Kind::Loop, m_echo->example} : Trouble();
}

bool RestartGate::takesForEcho(const QString &file, TimePoint now) {
    if (!m_echo || now >= m_echo->until || !(m_echo->anyFile || m_echo->files.contains(file)))
        return false;
    m_echo->heard = true;
    m_echo->until = std::max(m_echo->until, now + echoPause);
    return true;
}

void RestartGate::lookForEcho(const QString &file, Duration lag, TimePoint now) {
    const bool regular =
        m_previous.lag && lag <= longestLag && std::chrono::abs(lag - *m_previous.lag) <= 500ms + lag / 10;
    m_present.lag = lag;
    m_present.regular = regular ? m_previous.regular + 1 : 1;
    m_present.sameFile = regular && m_previous.files.contains(file) ? m_previous.sameFile + 1 : 1;
    if (m_present.sameFile < launchesForOneFile && m_present.regular < launchesForAnyFile)
        return;
    if (!m_echo)
        m_echo = Echo{.example = file};
    m_echo->files += m_previous.files;
    m_echo->anyFile |= m_present.sameFile < launchesForOneFile;
    m_echo->span = std::max<Duration>(m_echo->span, lag + lag / 2 + echoPause);
    m_echo->until = now - lag + m_echo->span;
    m_present = {};
    m_previous = {};
}

} // namespace lastcall::watch
