#include "core/hooks/reporter.h"

#include "core/hooks/exceptions.h"
#include "core/hooks/notify_socket.h"
#include "core/hooks/thread_role.h"
#include "core/hooks/threads.h"

#include <utility>

namespace lastcall::hooks {
namespace {

constexpr std::size_t longBacklog = 256;

} // namespace

std::shared_ptr<Reporter> Reporter::start(const RuntimeOptions &options) {
    auto reporter = std::make_shared<Reporter>(options);
    startNamedThread("lastcall-log", [reporter] { reporter->deliverUnlessTaken(); });
    return reporter;
}

void Reporter::replaceThreadIfNotBegun() {
    if (!m_taken)
        tryStartNamedThread("lastcall-log", [self = shared_from_this()] { self->deliverUnlessTaken(); });
}

Reporter::Reporter(const RuntimeOptions &options)
    : m_log(options.log ? options.log : logToStandardError), m_onProgress(options.onProgress),
      m_onFinished(options.onFinished), m_supervisor(supervisorChannel()) {}

void Reporter::log(std::string line) {
    post([this, line = std::move(line)] { m_log(line); });
}

void Reporter::update(const HookStatus &status) {
    const std::scoped_lock lock(m_mutex);
    const auto last = m_lastReports.find(status.name);
    if (!status.outcome && last != m_lastReports.end() && m_queue.size() > longBacklog) {
        m_queue[last->second] = status;
        return;
    }
    m_queue.emplace_back(status);
    m_changed.notify_all();
    if (status.outcome)
        m_lastReports.erase(status.name);
    else if (status.fraction || !status.text.empty())
        m_lastReports[status.name] = m_queue.size() - 1;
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
    unwindingOnThrow([&] {
        const std::scoped_lock lock(m_mutex);
        m_queue.emplace_back(std::move(job));
        m_changed.notify_all();
    });
}

void Reporter::deliverUnlessTaken() {
    // A thread's first role is what may have to wait. See keepRolesFromWaitingForLoader().
    const ThreadRole first({});
    if (!m_taken.exchange(true))
        deliverAll();
}

void Reporter::deliverAll() {
    const auto handOver = [this](std::string_view) {
        tryStartNamedThread("lastcall-log", [self = shared_from_this()] { self->deliverAll(); });
    };
    const ThreadRole role({.runsCallback = true, .leave = handOver});
    for (;;) {
        while (m_delivered < m_batch.size()) {
            // Taken out, since the thread that takes over goes on with the batch.
            const Item item = std::move(m_batch[m_delivered++]);
            ifMemoryAllows([&] { deliver(item); });
            if (role.hasLeft())
                return;
        }
        ifMemoryAllows([this] { publishStatus(); });
        if (!takeBatch())
            return;
    }
}

/// Waits for one. False once closed.
bool Reporter::takeBatch() {
    m_batch.clear();
    m_delivered = 0;
    std::unique_lock lock(m_mutex);
    m_busy = false;
    m_changed.notify_all();
    m_changed.wait(lock, [this] { return m_closed || !m_queue.empty(); });
    if (m_closed)
        return false;
    m_batch.swap(m_queue);
    m_lastReports.clear();
    m_busy = true;
    lock.unlock();
    for (const Item &item : m_batch)
        if (const auto *status = std::get_if<HookStatus>(&item))
            ifMemoryAllows([&] { m_statusLine.update(*status); });
    return true;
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
