#include "core/keeper/tree_posix.h"

#include "core/keeper/spawn_posix.h"
#include "core/os/file.h"

#include <fcntl.h>
#include <sys/wait.h>

#include <algorithm>
#include <csignal>
#include <cstdlib>

namespace lastcall::keeper {
namespace {

using namespace std::chrono_literals;

/// How long a process group that has been signalled gets before the process table is read for survivors. Reading it is
/// slow, and usually the group has gone by then.
constexpr auto groupHeadStart = 100ms;
constexpr auto pollInterval = 100ms;

/// Lets the path that macOS takes be tested on Linux.
bool trackingIsForced() {
    return std::getenv("LASTCALL_NO_SUBREAPER") != nullptr;
}

/// SIGCONT lets a suspended process act on the signal. It goes first because, sent second, it can reach a process that
/// is already exiting and cancel a stop that a tracer waits for. LeakSanitizer's tracer would then hang.
void askProcess(const os::ProcessId &process, int signal) {
    if (os::signalProcess(process, SIGCONT))
        os::signalProcess(process, signal);
}

/// A process that forks and exits, over and over, is never in the process table long enough to be found there. But when
/// it is reaped, its child has become the keeper's, and most likely has one of the next pids. Trying those is quick,
/// and waitid() makes sure that only the keeper's own children are killed.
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
    if (m_children.descriptor() < 0)
        return "its keeper cannot watch for its exit";
    const bool inTerminal = launch.slot.terminal;
    os::Descriptor input(launch.stdinOpen ? -1 : ::open("/dev/null", O_RDONLY | O_CLOEXEC));
    if ((!launch.stdinOpen && !input) || (!inTerminal && !takePipes(launch, input)))
        return "cannot make a pipe: " + os::lastError();

    std::vector<std::string> extra{markOf(context, launch.slot)};
    if (const std::string &address = m_notify.emplace(context, launch.slot.serial).address(); !address.empty())
        extra.push_back("NOTIFY_SOCKET=" + address);
    const os::Descriptor markFile = subreaper ? os::Descriptor() : Mark(context, launch.slot).open();
    const int output = inTerminal ? m_terminal.slave() : m_outputWriter.get();
    const os::BirthTimer birth;
    const Spawned spawned =
        spawnCommand(launch, extra, {input ? input.get() : m_terminal.slave(), output, output, markFile.get()});
    // Once its parent is in another session, the command's group is one that no shell controls. The system then does
    // not let Ctrl+Z suspend it, and does not hang up on it when the keeper dies.
    if (inTerminal)
        ::setsid();
    if (spawned.pid < 0)
        return spawned.problem;

    launch.slot.main = m_main = birth.identify(spawned.pid);
    m_left = LeftProcesses(launch);
    m_mainIsChild = true;
    m_empty = false;
    if (!subreaper) {
        m_tracker.emplace(Mark(context, launch.slot), m_main, launch.slot.holder, std::vector<os::ProcessId>());
        track();
    }
    return std::nullopt;
}

bool PosixTree::takePipes(Launch &launch, os::Descriptor &input) {
    std::optional<Pipes> pipes = m_pipes ? std::exchange(m_pipes, std::nullopt) : Pipes::make();
    if (!pipes)
        return false;
    launch.slot.outputId = pipes->outputId;
    m_output = std::move(pipes->output.reader);
    m_outputWriter = std::move(pipes->output.writer);
    if (launch.stdinOpen) {
        input = std::move(pipes->input.reader);
        m_input = std::move(pipes->input.writer);
    }
    return true;
}

void PosixTree::adopt(const Context &context, const Launch &launch) {
    m_main = launch.slot.main;
    m_notify.emplace(context, launch.slot.serial);
    m_tracker.emplace(Mark(context, launch.slot), m_main, launch.slot.holder, launch.knownMembers);
    m_tracker->refresh();
    for (const os::ProcessInfo &member : m_tracker->members()) {
        if (!m_output && launch.slot.holder.pid == 0)
            m_output = reopenOutput(member.id.pid, launch.slot.outputId);
        // If the keeper died before it recorded the main process, that is the oldest leader of a process group.
        const bool older = m_main.pid == 0 || member.id.olderThan(m_main);
        if (launch.slot.main.pid == 0 && member.group == member.id.pid && older)
            m_main = member.id;
    }
    Launch found = launch;
    found.slot.main = m_main;
    m_left = LeftProcesses(found);
    if (launch.slot.signalled) {
        m_asked.insert(m_main);
        m_groupAsked = launch.stopSignal.wholeGroup;
    }
    track();
}

bool PosixTree::canPrepareStop() const {
    return m_mainIsChild && !m_tracker && m_left.possible() && !m_onlyChild;
}

void PosixTree::prepareStop() {
    if (canPrepareStop())
        m_onlyChild.emplace(m_main.pid);
}

void PosixTree::ask(StopSignal signal) {
    if (m_tracker)
        track();
    if (!signal.wholeGroup) {
        m_asked.insert(m_main);
        askProcess(m_main, signal.number);
    } else if (groupIsOurs()) {
        askGroup(signal.number);
    }
}

void PosixTree::askGroup(int signal) {
    m_groupAsked = true;
    prepareStop();
    const bool nothingToLeave = !m_left.possible() || (m_left.empty() && m_onlyChild && m_onlyChild->holds());
    const std::vector<os::ProcessInfo> found = nothingToLeave ? std::vector<os::ProcessInfo>() : membersAtAGlance();
    if (!m_left.anyInGroup(m_main.pid)) {
        m_groupAskedAt = os::birthMark();
        for (const int number : {SIGCONT, signal})
            ::kill(static_cast<pid_t>(-m_main.pid), number);
        return;
    }
    m_groupAskedAt = m_main; // Whoever is not in `found` has missed the signal, however old.
    for (const os::ProcessInfo &member : found)
        if (member.group == m_main.pid && m_asked.insert(member.id).second)
            askProcess(member.id, signal);
}

void PosixTree::askRest(StopSignal signal) {
    m_restSignal = signal.number;
    // A daemon may get its session a moment after its parent has exited, and only then can it be left.
    if (((m_groupAsked && groupIsOurs()) || m_left.hasListedNames()) && m_killRounds == 0)
        sweepIn(groupHeadStart);
    else
        sweep();
}

void PosixTree::kill() {
    if (m_killRounds > 0 || m_empty)
        return;
    m_killRounds = 1;
    if (m_tracker)
        track();
    if (m_left.possible())
        membersAtAGlance();
    m_left.settle();
    if (groupIsOurs() && !m_left.anyInGroup(m_main.pid))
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
    // If a signal to the group found nothing to leave, there is no need to look again until the next sweep.
    const bool mayHaveLeft = !m_left.empty() || (m_left.possible() && !m_groupAsked && m_killRounds == 0);
    if (!m_tracker && !m_empty && reaped && m_mainExit && mayHaveLeft)
        endIfAllAreLeft(membersAtAGlance());
    if (m_empty)
        return;
    if (due)
        sweep();
    else if ((reaped || trackerFired) && m_restSignal) // Whoever has ended may have left orphans.
        sweepIn(groupIsOurs() || m_restAsked ? Clock::duration(groupHeadStart) : Clock::duration::zero());
}

bool PosixTree::reap() {
    m_children.clear();
    bool reaped = false;
    int status = 0;
    pid_t pid = 0;
    while ((pid = ::waitpid(-1, &status, WNOHANG)) > 0) {
        reaped = true;
        if (m_killRounds > 0 && m_left.empty())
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
    m_empty = m_mainExit && m_left.sift(found).empty();
    if (m_tracker->needsPolling())
        sweepIn(pollInterval);
}

std::vector<os::ProcessInfo> PosixTree::members() {
    return m_left.sift(m_tracker ? m_tracker->members() : os::descendants(os::listProcesses(), {os::ownPid()}));
}

std::vector<os::ProcessInfo> PosixTree::membersAtAGlance() {
    return m_left.sift(m_tracker ? m_tracker->members() : os::ownDescendants());
}

void PosixTree::endIfAllAreLeft(const std::vector<os::ProcessInfo> &found) {
    if (!found.empty() || m_left.empty() || !m_mainExit || m_tracker)
        return;
    // A child that has exited meanwhile may have hidden its own children. Reaping it leads here again.
    siginfo_t info{};
    ::waitid(P_ALL, 0, &info, WEXITED | WNOHANG | WNOWAIT);
    m_empty = info.si_pid == 0;
}

/// Whether the main process's group still has a member. Once it is empty, an unrelated group may get its number.
bool PosixTree::groupIsOurs() const {
    if (m_mainIsChild)
        return true;
    if (m_tracker)
        return m_main.pid > 0 && std::ranges::count(m_tracker->members(), m_main.pid, &os::ProcessInfo::group) > 0;
    siginfo_t info{};
    return ::waitid(P_PGID, static_cast<id_t>(m_main.pid), &info, WEXITED | WNOHANG | WNOWAIT) == 0;
}

/// Whether a process in the signalled group started too late to get the signal, and should have. A shell blocks signals
/// while it starts a command, so it may start one after the signal was sent, and then die of it. But if the main
/// process exited by itself, it handled the signal, and what it started since is its clean-up.
bool PosixTree::missedGroupSignal(const os::ProcessId &orphan) const {
    return m_groupAskedAt && m_groupAskedAt->olderThan(orphan) && m_mainExit && m_mainExit->kind == Exit::Kind::Signal;
}

void PosixTree::sweep() {
    if (m_killRounds == 0 && !m_restSignal)
        return;
    std::vector<os::ProcessInfo> found = members();
    endIfAllAreLeft(found);
    if (m_killRounds > 0) {
        // A process may be forking to get away. So the youngest die first, and whole groups are killed, which takes in
        // a child that is being forked.
        std::ranges::reverse(found);
        for (const os::ProcessInfo &member : found) {
            if (member.group > 1 && member.group != ::getpgrp() && !m_tracker && !m_left.anyInGroup(member.group) &&
                os::isAlive(member.id))
                ::kill(static_cast<pid_t>(-member.group), SIGKILL);
            os::signalProcess(member.id, SIGKILL);
        }
        // After about a second, slow down: a process that cannot be killed must not keep the keeper busy.
        sweepIn(++m_killRounds < 500 ? 2ms : 500ms);
        return;
    }
    // The first sweep asks every process outside the signalled group. Later sweeps ask only orphans, so that a helper
    // which a stopping process starts for its clean-up can finish.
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
