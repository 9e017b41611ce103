#include "core/hooks/shutdown.h"

#include "core/hooks/delete_on_exit.h"
#include "core/hooks/terminal_modes.h"
#include "core/hooks/this_process.h"
#include "core/hooks/threads.h"

#include <algorithm>
#include <cstdio>
#include <iostream>

namespace lastcall::hooks {
namespace {

/// The work around the hooks takes no time unless something blocks it. These limit the wait when something does.
constexpr Duration briefWait{250};
constexpr Duration outputWait{2000};
constexpr Duration dutyInterval{10};

} // namespace

std::shared_ptr<Shutdown> Shutdown::start(const RuntimeOptions &options) {
    auto shutdown = std::make_shared<Shutdown>(options);
    shutdown->m_reporter = Reporter::start(options);
    try {
        startNamedThread("lastcall", [shutdown] { shutdown->conduct(); });
    } catch (...) {
        shutdown->m_reporter->close();
        throw;
    }
    return shutdown;
}

Shutdown::Shutdown(const RuntimeOptions &options)
    : m_process(processId()), m_timeout(bounded(options.timeout)),
      m_restoreTerminal(options.restoreTerminal ? saveTerminalModes() : nullptr), m_registry(options.policy),
      m_reserve(::operator new(options.memoryReserve), [](void *memory) { ::operator delete(memory); }) {}

std::string Shutdown::trigger() const {
    const std::scoped_lock lock(m_mutex);
    return m_trigger.value_or("");
}

bool Shutdown::inForkedCopy() const {
    return processId() != m_process;
}

void Shutdown::releaseReserve() {
    const std::scoped_lock lock(m_mutex);
    m_reserve.reset();
}

bool Shutdown::request(const Trigger &trigger) {
    const std::scoped_lock lock(m_mutex);
    m_reserve.reset();
    if (!m_trigger) {
        m_trigger = trigger.name;
        m_start = Clock::now();
        m_deadline = m_start + m_timeout;
    }
    if (trigger.allowed) {
        m_deadline = std::min(m_deadline, fromNow(*trigger.allowed));
        if (m_run)
            m_run->shorten(hookDeadline());
    }
    if (m_ending == Ending::Open && trigger.ending != Ending::Open) {
        m_ending = trigger.ending;
        m_endingThread = std::this_thread::get_id();
    }
    if (!m_status)
        m_status = trigger.status;
    m_changed.notify_all();
    return m_endingThread == std::this_thread::get_id();
}

void Shutdown::force() {
    const std::scoped_lock lock(m_mutex);
    m_forced = true;
    if (m_run)
        m_run->force();
}

ShutdownReport Shutdown::waitUntilFinished(bool sound) {
    ShutdownReport report;
    waitUntil(sound, [&] {
        if (!m_report || m_ending == Ending::Halt)
            return false;
        report = *m_report;
        return true;
    });
    return report;
}

void Shutdown::waitForEver(bool sound) {
    const auto kept = shared_from_this();
    for (;;)
        waitUntil(sound, [] { return false; });
}

void Shutdown::addUserThread() {
    const std::scoped_lock lock(m_mutex);
    if (m_trigger)
        throw ShutdownInProgress();
    ++m_userThreads;
}

void Shutdown::removeUserThread() {
    const std::scoped_lock lock(m_mutex);
    --m_userThreads;
    m_changed.notify_all();
}

void Shutdown::waitForUserThreadsOrTrigger() {
    waitUntil(true, [this] { return m_userThreads == 0 || m_trigger; });
}

void Shutdown::close() {
    std::unique_lock lock(m_mutex);
    m_changed.wait_until(lock, m_deadline, [this] { return m_userThreads == 0; });
    m_closed = true;
    m_changed.notify_all();
    m_reporter->close();
}

void Shutdown::conduct() {
    std::unique_lock lock(m_mutex);
    m_changed.wait(lock, [this] { return m_trigger || m_closed; });
    if (!m_trigger)
        return;
    lock.unlock();
    ShutdownReport report = runStages();
    lock.lock();
    m_report = std::move(report);
    m_changed.notify_all();
    m_changed.wait(lock, [this] { return m_status || m_closed; });
    if (!m_status)
        return;
    const int status = *m_status;
    // The thread that is leaving has the first status, but it may be stuck behind a hook or a thread that we hold.
    if (m_ending == Ending::Leave)
        m_changed.wait_until(lock, std::max(m_deadline, fromNow(outputWait)), [] { return false; });
    lock.unlock();
    flushAndEnd(status);
}

ShutdownReport Shutdown::runStages() {
    HookSet hooks = m_registry.freeze();
    if (m_restoreTerminal)
        m_restoreTerminal();
    m_reporter->notify("STOPPING=1");
    // A stop callback of the program's that blocks may cost the hooks a tenth of their time, and a second at most.
    runWithin(closingTime(std::chrono::seconds(10)) / 10, "lastcall-stop",
              [stop = m_stop]() mutable { stop.request_stop(); });

    std::unique_lock lock(m_mutex);
    const auto budget = std::chrono::floor<Duration>(hookDeadline() - m_start);
    m_run = std::make_shared<HookRun>(std::move(hooks), m_trigger.value_or(""), m_start, budget, m_reporter);
    if (m_forced)
        m_run->force();
    lock.unlock();
    ShutdownReport report = m_run->run();

    deleteFiles();
    m_reporter->finish(report);
    m_reporter->drain(closingTime(outputWait));
    return report;
}

void Shutdown::deleteFiles() {
    const std::vector<std::filesystem::path> paths = m_deletions.close();
    const auto deleteAll = [paths, reporter = m_reporter] {
        for (const std::filesystem::path &path : paths) {
            if (const std::error_code error = deleteOnePath(path)) {
                const std::u8string name = path.u8string();
                reporter->log("cannot delete " + std::string(name.begin(), name.end()) + ": " + error.message());
            }
        }
    };
    if (!paths.empty() && !runWithin(closingTime(Duration::max()), "lastcall-delete", deleteAll))
        m_reporter->log("the time ran out while files were being deleted");
}

void Shutdown::flushAndEnd(int status) {
    runWithin(closingTime(outputWait), "lastcall-flush", [] {
        std::cout.flush();
        std::clog.flush();
        static_cast<void>(std::fflush(stdout));
    });
    // This one blocks, after the files are done, for as long as any thread is reading the standard input.
    runWithin(briefWait, "lastcall-flush", [] { static_cast<void>(std::fflush(nullptr)); });
    endProcess(status);
}

Duration Shutdown::closingTime(Duration most) const {
    const std::scoped_lock lock(m_mutex);
    return std::clamp(std::chrono::floor<Duration>(m_deadline - Clock::now()), briefWait, most);
}

/// A little before the deadline, which leaves time for the files and the log.
TimePoint Shutdown::hookDeadline() const {
    return m_deadline - std::min<Clock::duration>(Duration(100), (m_deadline - m_start) / 20);
}

/// The condition is tested under the lock.
void Shutdown::waitUntil(bool sound, const std::function<bool()> &condition) {
    const auto duty = ThreadRole::waitingDuty();
    std::unique_lock lock(m_mutex);
    if (!duty) {
        m_changed.wait(lock, condition);
        return;
    }
    while (!m_changed.wait_for(lock, dutyInterval, condition)) {
        lock.unlock();
        duty(sound);
        lock.lock();
    }
}

} // namespace lastcall::hooks
