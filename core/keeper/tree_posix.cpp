#include "core/keeper/tree_posix.h"

#include "core/keeper/spawn_posix.h"
#include "core/os/file.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>

namespace lastcall::keeper {
namespace {

using namespace std::chrono_literals;

/// A look at the process table is dear, and a group that has been signalled is usually gone by this time.
constexpr auto groupHeadStart = 100ms;
constexpr auto pollInterval = 100ms;

std::string markOf(const Context &context, const Slot &slot) {
    return std::string(markVariable) + '=' + context.token + '.' + std::to_string(slot.serial);
}

/// Lets the path that macOS takes be tested on Linux.
bool trackingIsForced() {
    return std::getenv("LASTCALL_NO_SUBREAPER") != nullptr;
}

/// SIGCONT goes first. Sent second, it may find the process exiting already, and there cancel the stop that a tracer
/// waits for. LeakSanitizer's would wait for ever.
void askProcess(const os::ProcessId &process, int signal) {
    if (os::signalProcess(process, SIGCONT))
        os::signalProcess(process, signal);
}

/// A process that forks and exits, over and over, can outrun every look at the process table. But its successor is our
/// child by the time that it is reaped, most likely has one of the next pids, and asking for a child takes no time.
void killChildrenBornAfter(pid_t reaped) {
    constexpr pid_t reach = 256;
    for (pid_t pid = reaped + 1; pid <= reaped + reach; ++pid) {
        siginfo_t info{};
        if (::waitid(P_PID, static_cast<id_t>(pid), &info, WEXITED | WNOHANG | WNOWAIT) == 0)
            ::kill(pid, SIGKILL);
    }
}

} // namespace

std::optional<std::string> PosixTree::launch(const Context &context, Launch &launch) {
    const bool subreaper = !trackingIsForced() && os::becomeSubreaper();
    if (m_children.emplace().descriptor() < 0)
        return "cannot watch for its exit: " + os::lastError();
    os::Ends output = os::makePipe();
    os::Ends input = launch.stdinOpen ? os::makePipe()
                                      : os::Ends{.reader = os::Descriptor(::open("/dev/null", O_RDONLY | O_CLOEXEC))};
    if (!output.reader || !input.reader)
        return "cannot make a pipe: " + os::lastError();
    if (launch.stdinOpen)
        input.reader = endThatOutlivesUs(std::move(input.reader));
    output.writer = endThatOutlivesUs(std::move(output.writer));
    struct stat pipe {};
    ::fstat(output.reader.get(), &pipe);

    std::vector<std::string> extra{markOf(context, launch.slot)};
    if (const std::string &address = m_notify.emplace(context, launch.slot.serial).address(); !address.empty())
        extra.push_back("NOTIFY_SOCKET=" + address);
    const Spawned spawned = spawnCommand(launch, extra, input.reader.get(), output.writer.get());
    if (spawned.pid < 0)
        return spawned.problem;

    launch.slot.main = m_main = os::identify(spawned.pid);
    launch.slot.outputId = static_cast<std::int64_t>(pipe.st_ino);
    m_mainIsChild = true;
    m_empty = false;
    m_input = std::move(input.writer);
    m_output = std::move(output.reader);
    m_outputWriter = std::move(output.writer);
    os::setNonBlocking(m_output.get());
    if (!subreaper) {
        m_tracker.emplace(extra.front(), m_main, std::vector<os::ProcessId>());
        track();
    }
    return std::nullopt;
}

void PosixTree::adopt(const Context &context, const Launch &launch) {
    m_main = launch.slot.main;
    m_notify.emplace(context, launch.slot.serial);
    m_tracker.emplace(markOf(context, launch.slot), m_main, launch.knownMembers);
    m_tracker->refresh();
    for (const os::ProcessInfo &member : m_tracker->members()) {
        if (!m_output)
            m_output = reopenOutput(member.id.pid, launch.slot.outputId);
        // The keeper died before it could say which is the main process: it leads the oldest session.
        const bool older = m_main.pid == 0 || member.id.olderThan(m_main);
        if (launch.slot.main.pid == 0 && member.session == member.id.pid && older)
            m_main = member.id;
    }
    if (launch.slot.signalled) {
        m_asked.insert(m_main);
        m_groupAsked = launch.stopSignal.wholeGroup;
    }
    track();
}

void PosixTree::ask(StopSignal signal) {
    if (m_tracker)
        track();
    if (!signal.wholeGroup) {
        m_asked.insert(m_main);
        askProcess(m_main, signal.number);
    } else if (groupIsOurs()) {
        m_groupAsked = true;
        m_groupAskedAt = os::birthMark();
        for (const int number : {SIGCONT, signal.number})
            ::kill(static_cast<pid_t>(-m_main.pid), number);
    }
}

void PosixTree::askRest(StopSignal signal) {
    m_restSignal = signal.number;
    if (m_groupAsked && groupIsOurs() && m_killRounds == 0)
        sweepIn(groupHeadStart);
    else
        sweep();
}

void PosixTree::kill() {
    if (m_killRounds > 0 || m_empty)
        return;
    m_killRounds = 1;
    if (groupIsOurs())
        ::kill(static_cast<pid_t>(-m_main.pid), SIGKILL);
    sweepIn(2ms);
}

void PosixTree::update(bool childExited, bool trackerFired) {
    if (m_empty)
        return;
    const bool reaped = childExited && reap();
    const bool due = m_nextSweep && Clock::now() >= *m_nextSweep;
    if (due)
        m_nextSweep.reset();
    if (m_tracker && (reaped || trackerFired || due))
        track();
    if (m_empty)
        return;
    if (due)
        sweep();
    else if ((reaped || trackerFired) && m_restSignal) // Whoever has ended may have left orphans.
        sweepIn(groupIsOurs() || m_restAsked ? Clock::duration(groupHeadStart) : Clock::duration::zero());
}

bool PosixTree::reap() {
    m_children->clear();
    bool reaped = false;
    int status = 0;
    pid_t pid = 0;
    while ((pid = ::waitpid(-1, &status, WNOHANG)) > 0) {
        reaped = true;
        if (m_killRounds > 0)
            killChildrenBornAfter(pid);
        if (m_mainIsChild && pid == m_main.pid) {
            m_mainExit = exitFromStatus(status);
            m_mainIsChild = false;
        }
    }
    if (!m_tracker)
        m_empty = pid < 0;
    return reaped;
}

void PosixTree::track() {
    const auto &found = m_tracker->refresh();
    if (!m_mainIsChild && !m_mainExit && std::ranges::count(found, m_main, &os::ProcessInfo::id) == 0)
        m_mainExit = Exit{};
    m_empty = found.empty() && !m_mainIsChild;
    if (m_tracker->needsPolling())
        sweepIn(pollInterval);
}

std::vector<os::ProcessInfo> PosixTree::members() {
    return m_tracker ? m_tracker->members() : os::descendants(os::listProcesses(), {os::ownPid()});
}

/// The number of a group that has emptied may be given to a stranger.
bool PosixTree::groupIsOurs() const {
    if (m_mainIsChild)
        return true;
    if (m_tracker)
        return m_main.pid > 0 && std::ranges::count(m_tracker->members(), m_main.pid, &os::ProcessInfo::group) > 0;
    siginfo_t info{};
    return ::waitid(P_PGID, static_cast<id_t>(m_main.pid), &info, WEXITED | WNOHANG | WNOWAIT) == 0;
}

/// A shell blocks signals while it starts a command, and so may start it after the signal and only then die. A main
/// process that exits by itself has heard the signal, and what it started since is its clean-up.
bool PosixTree::missedGroupSignal(const os::ProcessId &orphan) const {
    return m_groupAskedAt && m_groupAskedAt->olderThan(orphan) && m_mainExit && m_mainExit->kind == Exit::Kind::Signal;
}

void PosixTree::sweep() {
    if (m_killRounds == 0 && !m_restSignal)
        return;
    std::vector<os::ProcessInfo> found = members();
    if (m_killRounds > 0) {
        // The youngest first, and by groups, which no fork escapes: they are the ones that may be running away.
        std::ranges::reverse(found);
        for (const os::ProcessInfo &member : found) {
            if (member.group > 1 && member.group != ::getpgrp() && !m_tracker && os::isAlive(member.id))
                ::kill(static_cast<pid_t>(-member.group), SIGKILL);
            os::signalProcess(member.id, SIGKILL);
        }
        // What cannot be killed must not keep the keeper busy.
        sweepIn(++m_killRounds < 500 ? 2ms : 500ms);
        return;
    }
    // The first sweep asks everyone. Later ones ask only orphans, and leave alone what a process starts to clean up.
    std::set<std::int64_t> pids;
    for (const os::ProcessInfo &member : found)
        pids.insert(member.id.pid);
    for (const os::ProcessInfo &member : found) {
        const bool orphan = !pids.contains(member.parent);
        const bool inAskedGroup = m_groupAsked && member.group == m_main.pid;
        const bool due = inAskedGroup ? orphan && missedGroupSignal(member.id) : orphan || !m_restAsked;
        if (due && m_asked.insert(member.id).second)
            askProcess(member.id, *m_restSignal);
    }
    m_restAsked = true;
}

void PosixTree::sweepIn(Clock::duration delay) {
    m_nextSweep = std::min(m_nextSweep.value_or(Clock::time_point::max()), Clock::now() + delay);
}

} // namespace lastcall::keeper
