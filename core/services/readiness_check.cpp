#include "core/services/readiness_check.h"

#include "core/config/values.h"
#include "core/logs/log_format.h"
#include "core/services/timing.h"

namespace lastcall::services {
namespace {

using namespace std::chrono_literals;
using ProbeKind = config::Probe::Kind;

/// A service with no check must live this long, so that one which dies at once starts no dependents.
constexpr auto settlingTime = 20ms;
constexpr auto longestPause = 250ms;
constexpr auto longestConnect = 5s;

} // namespace

ReadinessCheck::ReadinessCheck(Launcher &launcher, const config::Service &service, runs::Run &run)
    : m_launcher(launcher), m_name(service.name), m_readiness(service.ready), m_run(&run),
      m_launchedAt(logs::millisecondsNow()) {
    m_deadline.setSingleShot(true);
    m_deadline.setTimerType(Qt::PreciseTimer);
    m_pause.setSingleShot(true);
    const config::Probe &probe = m_readiness.probe;
    // A daemon is not ready before its launcher has done its work.
    if (service.daemon && probe.kind == ProbeKind::None) {
        connect(&run, &runs::Run::mainEnded, this, [this](bool daemonRuns) {
            if (daemonRuns)
                pass();
        });
        connect(&m_deadline, &QTimer::timeout, this, &ReadinessCheck::pass);
        m_deadline.start(timerSpan(m_readiness.timeout));
        return;
    }
    connect(&run, &runs::Run::started, this, &ReadinessCheck::begin);
    if (probe.kind == ProbeKind::Notify) {
        connect(&run, &runs::Run::notified, this, [this](const keeper::Notified &news) {
            const auto more = timerSpan(std::chrono::milliseconds(news.extendMs));
            if (news.ready)
                pass();
            else if (m_deadline.isActive() && more > m_deadline.remainingTimeAsDuration())
                m_deadline.start(more);
        });
    } else if (probe.kind == ProbeKind::Log) {
        m_pattern.emplace(probe.pattern);
        connect(&run, &runs::Run::output, this, &ReadinessCheck::searchOutput);
    } else if (probe.kind != ProbeKind::None) {
        m_prober = std::make_unique<Prober>(launcher, service, probe);
        connect(m_prober.get(), &Prober::answered, this, &ReadinessCheck::onAnswer);
    }
}

void ReadinessCheck::begin() {
    if (std::exchange(m_begun, true))
        return;
    if (m_readiness.probe.kind == ProbeKind::None) {
        connect(&m_deadline, &QTimer::timeout, this, &ReadinessCheck::pass);
        m_deadline.start(settlingTime);
        return;
    }
    if (m_pattern && m_run && !m_run->slot().terminal)
        m_lastProblem =
            "it had printed nothing by then. Many programs hold their output back unless they have a terminal: try "
            "`terminal: true`";
    connect(&m_deadline, &QTimer::timeout, this, [this] { emit timedOut(m_lastProblem); });
    if (m_readiness.timeout < config::longestDuration)
        m_deadline.start(timerSpan(m_readiness.timeout));
    if (m_prober) {
        const config::Duration limit = m_readiness.probe.kind == ProbeKind::Tcp ? longestConnect : m_readiness.timeout;
        connect(&m_pause, &QTimer::timeout, this, [this, limit] { m_prober->attempt(limit); });
        m_pause.start(0ms);
    }
}

void ReadinessCheck::searchOutput(std::string_view bytes, qint64 missedBefore) {
    m_lastProblem.clear();
    // Once the keeper has had to drop output, only the log has it all.
    if (missedBefore > 0 && !m_log) {
        m_log.emplace(m_launcher.paths(), QStringList{m_name});
        connect(&m_pause, &QTimer::timeout, this, &ReadinessCheck::searchLog);
    }
    if (missedBefore > 0)
        m_pause.start(0ms);
    while (!bytes.empty() && !m_passed) {
        const std::size_t newline = bytes.find('\n');
        const std::string_view text = bytes.substr(0, newline);
        m_openLine.append(text.data(), std::ssize(text));
        searchLine(m_openLine); // A prompt counts before its newline has come.
        if (newline != std::string_view::npos)
            m_openLine.clear();
        else
            m_openLine = m_openLine.right(logs::longestText);
        bytes.remove_prefix(std::min(text.size() + 1, bytes.size()));
    }
}

void ReadinessCheck::searchLog() {
    const QList<store::LogLine> lines = m_log->read();
    for (const store::LogLine &line : lines)
        if (line.time >= m_launchedAt && !m_passed)
            searchLine(line.text);
    if (!lines.isEmpty() && !m_passed)
        m_pause.start(0ms);
}

void ReadinessCheck::searchLine(const QByteArray &line) {
    for (const QByteArray &part : line.split('\r'))
        if (m_pattern->match(store::plainText(part)).hasMatch())
            pass();
}

void ReadinessCheck::onAnswer(const QString &problem) {
    m_lastProblem = problem;
    if (problem.isEmpty())
        pass();
    else
        m_pause.start(std::min<config::Duration>(m_pause.intervalAsDuration() * 3 / 2 + 10ms, longestPause));
}

void ReadinessCheck::pass() {
    if (std::exchange(m_passed, true))
        return;
    m_deadline.stop();
    if (m_run)
        m_run->forwardOutput(m_launcher.echoes());
    emit ready();
}

} // namespace lastcall::services
