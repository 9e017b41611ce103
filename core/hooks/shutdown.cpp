#include "core/hooks/shutdown.h"

#include "core/hooks/complaint.h"
#include "core/hooks/delete_on_exit.h"
#include "core/hooks/exceptions.h"
#include "core/hooks/terminal_modes.h"
#include "core/hooks/this_process.h"
#include "core/hooks/thread_role.h"
#include "core/hooks/threads.h"
#include "core/hooks/time_budget.h"

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <iostream>

namespace lastcall::hooks {
namespace {

/// The work around the hooks takes no time unless something blocks it. These limit the wait when something does.
constexpr Duration briefWait{250};
constexpr Duration outputWait{2000};
constexpr Duration dutyInterval{10};
constexpr int signalStatusBase = 128;

std::optional<TimePoint> noLimit() {
    return std::nullopt;
}

/// Runs the program's stop callbacks, and allocates nothing itself.
void askProgramToStop(std::stop_source &stop) {
    const ThreadRole role({.runsCallback = true});
    stop.request_stop();
}

} // namespace

Trigger triggerOf(const SystemEvent &event) {
    return {event.name, Ending::Halt, signalStatusBase + event.signal, event.allowed};
}

/// Does the thread's waiting duty meanwhile. `condition` and `limit` are called under the lock, after each change.
template <typename Condition, typename Limit>
void Shutdown::waitUntil(bool mayRunProgram, Condition condition, Limit limit) {
    const auto duty = ThreadRole::waitingDuty();
    std::unique_lock lock(m_mutex);
    while (!condition()) {
        const std::optional<TimePoint> until = limit();
        if (until && Clock::now() >= *until)
            return;
        if (duty) {
            if (m_changed.wait_for(lock, dutyInterval, condition))
                return;
            lock.unlock();
            duty(mayRunProgram);
            lock.lock();
        } else if (until) {
            m_changed.wait_until(lock, *until);
        } else {
            m_changed.wait(lock);
        }
    }
}

std::shared_ptr<Shutdown> Shutdown::start(const RuntimeOptions &options) {
    // The end flushes std::cout, which may not exist yet if a static object's constructor has made the Runtime.
    static const std::ios_base::Init streams;
    auto shutdown = std::make_shared<Shutdown>(options);
    try {
        shutdown->m_watchdog = Watchdog::start();
        shutdown->m_reporter = Reporter::start(options);
        startNamedThread("lastcall", [shutdown] { shutdown->conduct(); });
        // The reporter's thread must take its role before the program can use up the memory or load a plugin. It cannot
        // if this Runtime is itself made by a plugin that is being loaded, hence the limit.
        shutdown->m_reporter->drain(briefWait);
    } catch (...) {
        shutdown->close();
        throw;
    }
    return shutdown;
}

Shutdown::Shutdown(const RuntimeOptions &options)
    : m_process(processId()), m_plainDeadline(options),
      m_restoreTerminal(options.restoreTerminal ? saveTerminalModes() : nullptr), m_registry(options.policy),
      m_reserve(::operator new(options.memoryReserve), [](void *memory) { ::operator delete(memory); }),
      m_deadline(options) {}

bool Shutdown::hasBegun() const {
    const std::scoped_lock lock(m_mutex);
    return m_begun;
}

std::string Shutdown::trigger() const {
    return hasBegun() ? m_trigger : std::string();
}

bool Shutdown::threadsAreGone() const {
    return processId() != m_process || otherThreadsWereEnded();
}

void Shutdown::releaseReserve() {
    if (!m_reserveReleased.exchange(true))
        m_reserve.reset();
}

void Shutdown::armWatchdog(const Trigger &trigger) {
    if (!trigger.status)
        return;
    Deadline guess = m_plainDeadline;
    guess.begin(Clock::now());
    if (trigger.allowed)
        guess.limitTo(fromNow(*trigger.allowed));
    m_watchdog->arm(*trigger.status, guess.end());
}

bool Shutdown::request(Trigger trigger) {
    releaseReserve();
    // A thread that a signal has woken can get here before the thread that passes signals on.
    if (const auto signal = SystemTriggers::firstEndingSignal())
        accept(triggerOf(*signal));
    return accept(std::move(trigger));
}

bool Shutdown::accept(Trigger trigger) {
    const TimePoint now = Clock::now();
    const TimePoint limit = trigger.allowed ? now + bounded(*trigger.allowed) : TimePoint::max();
    armWatchdog(trigger);

    std::unique_lock lock(m_mutex);
    if (!std::exchange(m_begun, true)) {
        m_trigger = std::move(trigger.name);
        m_deadline.begin(now);
    }
    const bool firstToEnd = trigger.status && !m_status;
    if (firstToEnd)
        m_status = trigger.status;
    if (firstToEnd && m_finished)
        m_deadline.leaveAtLeast(outputWait, now);
    m_deadline.limitTo(limit);
    if (m_ending == Ending::Open && trigger.ending != Ending::Open) {
        m_ending = trigger.ending;
        m_endingThread = std::this_thread::get_id();
    }
    tellWatchdog();
    m_changed.notify_all();
    const bool ownEnding = m_endingThread == std::this_thread::get_id();
    const bool ourThreadsHaveEnded = m_closed;
    const Deadline deadline = m_deadline;
    const auto run = m_run;
    lock.unlock();

    if (run && trigger.allowed)
        ifMemoryAllows([&] { run->shorten(deadline); });
    if (firstToEnd && ourThreadsHaveEnded &&
        !tryStartNamedThread("lastcall", [self = shared_from_this()] { self->endProcessWhenDue(); }))
        endProcess(*trigger.status);
    return ownEnding;
}

void Shutdown::force() {
    std::unique_lock lock(m_mutex);
    m_forced = true;
    m_changed.notify_all();
    const auto run = m_run;
    lock.unlock();
    if (run)
        run->force();
}

void Shutdown::waitUntilFinished(bool mayRunProgram) {
    const auto setWaiting = [this](bool waiting) {
        const std::scoped_lock lock(m_mutex);
        m_threads.setAwaitsShutdown(waiting);
        m_changed.notify_all();
    };
    setWaiting(true);
    // Should our own thread be stuck, a program that is to go on does so, once the watchdog has had its turn.
    waitUntil(
        mayRunProgram, [this] { return m_finished && m_ending != Ending::Halt; },
        [this] { return m_ending == Ending::Halt ? noLimit() : m_deadline.end() + 4 * Watchdog::margin; });
    setWaiting(false);
}

void Shutdown::waitForEver(bool mayRunProgram) {
    const auto kept = shared_from_this();
    for (;;)
        waitUntil(
            mayRunProgram, [] { return false; }, noLimit);
}

ShutdownReport Shutdown::report() const {
    std::unique_lock lock(m_mutex);
    const bool finished = m_finished;
    lock.unlock();
    return finished ? m_report : ShutdownReport{.trigger = trigger()};
}

ProgramThreads::Handle Shutdown::addThread(std::string name) {
    ProgramThreads::List single{{.name = std::move(name)}};
    if (const std::scoped_lock lock(m_mutex); !m_begun)
        return m_threads.add(single);
    throw ShutdownInProgress();
}

void Shutdown::threadBegins(ProgramThreads::Handle thread) {
    const std::scoped_lock lock(m_mutex);
    thread->id = std::this_thread::get_id();
}

void Shutdown::removeThread(ProgramThreads::Handle thread) {
    const std::scoped_lock lock(m_mutex);
    m_threads.remove(thread);
    m_changed.notify_all();
}

void Shutdown::waitForThreadsOrTrigger() {
    waitUntil(
        true, [this] { return m_threads.empty() || m_begun; }, noLimit);
}

void Shutdown::waitForThreads() {
    const auto next = [this] { return m_threads.nextToWaitFor(m_finished && m_ending != Ending::Halt); };
    waitUntil(
        false, [&] { return m_forced || next() == nullptr; }, [this] { return m_deadline.endOfHooks(); });
    std::unique_lock lock(m_mutex);
    const bool late = m_finished && next() != nullptr;
    while (ProgramThreads::Thread *thread = next()) {
        thread->abandoned = true;
        const std::string name = std::move(thread->name);
        const Cut cut = m_forced ? Cut::Force : Cut::Deadline;
        const Deadline deadline = m_deadline;
        lock.unlock();
        ifMemoryAllows([&] { m_reporter->log(complaintAboutThread(name, cut, deadline)); });
        lock.lock();
    }
    lock.unlock();
    if (late)
        m_reporter->drain(briefWait);
}

void Shutdown::close() {
    {
        const std::scoped_lock lock(m_mutex);
        m_closed = true;
        m_changed.notify_all();
    }
    if (m_watchdog)
        m_watchdog->dismiss();
    if (m_reporter)
        m_reporter->close();
}

void Shutdown::conduct() {
    std::unique_lock lock(m_mutex);
    m_changed.wait(lock, [this] { return m_begun || m_closed; });
    if (!m_begun)
        return;
    lock.unlock();

    ShutdownReport result;
    if (!ifMemoryAllows([&] { result = runHooks(); })) {
        ifMemoryAllows([this] { m_reporter->log("the memory ran out, so some hooks may not have run"); });
        ifMemoryAllows([&] { result.trigger = m_trigger; });
        askProgramToStop(m_stop);
    }
    if (ThreadRole::anyThreadIsBorrowed())
        request({.name = "exit", .status = EXIT_FAILURE});
    lock.lock();
    const bool programGoesOn = m_ending == Ending::Open;
    lock.unlock();
    if (!programGoesOn)
        waitForThreads();
    ifMemoryAllows([this] { deleteFiles(); });
    ifMemoryAllows([&] { m_reporter->finish(result); });
    m_reporter->drain(timeUntilDeadline(outputWait));

    lock.lock();
    m_report = std::move(result);
    m_finished = true;
    m_changed.notify_all();
    m_changed.wait(lock, [this] { return m_status || m_closed; });
    if (!m_status)
        return;
    lock.unlock();
    endProcessWhenDue();
}

ShutdownReport Shutdown::runHooks() {
    if (m_restoreTerminal)
        m_restoreTerminal();
    m_ownStop.request_stop();
    HookSet hooks = m_registry.freeze();
    const Duration needed = neededDeadline(hooks.plan);
    std::unique_lock lock(m_mutex);
    m_deadline.growTo(needed);
    tellWatchdog();
    const Deadline deadline = m_deadline;
    lock.unlock();

    m_reporter->notify("STOPPING=1");
    for (std::string &warning : unknownNameWarnings(hooks.plan))
        m_reporter->log(std::move(warning));
    // A plugin that is being loaded, and a stop callback of the program's that blocks, may each cost the hooks a tenth
    // of their time, and a second at most.
    const Duration patience = timeUntilDeadline(std::chrono::seconds(10)) / 10;
    keepRolesFromWaitingForLoader(patience);
    m_reporter->replaceThreadIfNotBegun();
    runWithin(patience, "lastcall-stop", [stop = m_stop]() mutable { askProgramToStop(stop); });

    const auto run = std::make_shared<HookRun>(std::move(hooks), m_trigger, deadline, m_reporter);
    lock.lock();
    m_run = run;
    const Deadline latest = m_deadline;
    const bool forced = m_forced;
    lock.unlock();
    run->shorten(latest);
    if (forced)
        run->force();
    return run->run();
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
    if (!paths.empty() && !runWithin(timeUntilDeadline(Duration::max()), "lastcall-delete", deleteAll))
        m_reporter->log("the time ran out while files were being deleted");
}

void Shutdown::endProcessWhenDue() {
    waitForThreads();
    // A thread that is leaving has the better status, and is given the time to end the process with it.
    const TimePoint earliest = fromNow(briefWait);
    std::unique_lock lock(m_mutex);
    while (m_ending == Ending::Leave && Clock::now() < std::max(m_deadline.end(), earliest))
        m_changed.wait_until(lock, TimePoint(std::max(m_deadline.end(), earliest)));
    const int status = m_status.value_or(EXIT_FAILURE);
    lock.unlock();
    ifMemoryAllows([this] {
        runWithin(timeUntilDeadline(outputWait), "lastcall-flush", [] {
            std::cout.flush();
            std::clog.flush();
            static_cast<void>(std::fflush(stdout));
        });
        // This one blocks, after the files are done, for as long as any thread is reading the standard input.
        runWithin(briefWait, "lastcall-flush", [] { static_cast<void>(std::fflush(nullptr)); });
    });
    endProcess(status);
}

/// Under the lock.
void Shutdown::tellWatchdog() {
    if (m_status)
        m_watchdog->correct(*m_status, m_deadline.end());
}

/// At least briefWait, so that the work after the hooks is still tried when they have used up the time.
Duration Shutdown::timeUntilDeadline(Duration most) const {
    const std::scoped_lock lock(m_mutex);
    return std::clamp(std::chrono::floor<Duration>(m_deadline.end() - Clock::now()), briefWait, most);
}

} // namespace lastcall::hooks
