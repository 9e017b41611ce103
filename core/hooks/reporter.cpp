#include "core/hooks/reporter.h"

#include "core/hooks/notify_socket.h"
#include "core/hooks/threads.h"

#include <utility>

namespace lastcall::hooks {
namespace {

constexpr std::size_t longBacklog = 256;

std::string complaint(const HookStatus &status, Outcome outcome) {
    const std::string hook = "hook '" + status.name + "' ";
    if (outcome == Outcome::Failed)
        return hook + "failed: " + status.text;
    if (outcome == Outcome::Skipped)
        return hook + "was skipped";
    return hook + (outcome == Outcome::TimedOut ? "timed out" : "was cut short") + " after " +
           std::to_string(status.duration.count()) + " ms" + (status.abandoned ? " and was abandoned" : "") +
           (status.text.empty() ? "" : " (" + status.text + ")");
}

} // namespace

std::shared_ptr<Reporter> Reporter::start(const RuntimeOptions &options) {
    auto reporter = std::make_shared<Reporter>(options);
    startNamedThread("lastcall-log", [reporter] { reporter->deliverAll(); });
    return reporter;
}

Reporter::Reporter(const RuntimeOptions &options)
    : m_log(options.log ? options.log : logToStandardError), m_onProgress(options.onProgress),
      m_onFinished(options.onFinished), m_supervisor(supervisorChannel()) {}

void Reporter::log(std::string line) {
    post([this, line = std::move(line)] { m_log(line); });
}

void Reporter::update(const HookStatus &status) {
    if (status.outcome && *status.outcome != Outcome::Done)
        log(complaint(status, *status.outcome));
    const std::scoped_lock lock(m_mutex);
    const auto last = m_lastReports.find(status.name);
    if (!status.outcome && last != m_lastReports.end() && m_queue.size() > longBacklog) {
        m_queue[last->second] = status;
        return;
    }
    if (status.outcome)
        m_lastReports.erase(status.name);
    else if (status.fraction || !status.text.empty())
        m_lastReports[status.name] = m_queue.size();
    m_queue.emplace_back(status);
    m_changed.notify_all();
}

void Reporter::notify(std::string assignment) {
    if (m_supervisor)
        post([this, assignment = std::move(assignment)] { m_supervisor(assignment); });
}

void Reporter::finish(ShutdownReport report) {
    if (m_onFinished)
        post([this, report = std::move(report)] { m_onFinished(report); });
}

void Reporter::drain(Duration limit) {
    std::unique_lock lock(m_mutex);
    m_changed.wait_for(lock, limit, [this] { return m_queue.empty() && !m_busy; });
}

void Reporter::close() {
    const std::scoped_lock lock(m_mutex);
    m_closed = true;
    m_changed.notify_all();
}

void Reporter::showStatusIn(std::function<void(const std::string &)> display) {
    const std::scoped_lock lock(m_mutex);
    m_display = std::move(display);
}

void Reporter::post(Job job) {
    const std::scoped_lock lock(m_mutex);
    m_queue.emplace_back(std::move(job));
    m_changed.notify_all();
}

void Reporter::deliverAll() {
    std::unique_lock lock(m_mutex);
    for (;;) {
        m_changed.wait(lock, [this] { return m_closed || !m_queue.empty(); });
        if (m_closed)
            return;
        const std::vector<Item> batch = std::exchange(m_queue, {});
        m_lastReports.clear();
        m_busy = true;
        lock.unlock();
        for (const Item &item : batch)
            if (const auto *status = std::get_if<HookStatus>(&item))
                m_statusLine.update(*status);
        for (const Item &item : batch)
            deliver(item);
        publishStatus();
        lock.lock();
        m_busy = false;
        m_changed.notify_all();
    }
}

void Reporter::deliver(const Item &item) {
    // Once the Runtime has gone, so may have whatever the callbacks use.
    if (const std::scoped_lock lock(m_mutex); m_closed)
        return;
    try {
        if (const auto *job = std::get_if<Job>(&item))
            (*job)();
        else if (m_onProgress)
            m_onProgress(std::get<HookStatus>(item));
    } catch (...) {
        logToStandardError("a callback of the Runtime failed: " + describeException(std::current_exception()));
    }
}

void Reporter::publishStatus() {
    if (m_published == m_statusLine.text())
        return;
    m_published = m_statusLine.text();
    if (m_supervisor)
        m_supervisor("STATUS=" + m_published);
    const std::scoped_lock lock(m_mutex);
    if (m_display)
        m_display(m_published);
}

} // namespace lastcall::hooks
