#include "core/keeper/tree_win.h"

#include "core/keeper/command_win.h"
#include "core/keeper/stop_requests_win.h"
#include "core/keeper/window_calls_win.h"
#include "core/os/file.h"
#include "core/os/signal_names.h"

#include <algorithm>

namespace lastcall::keeper {
namespace {

using namespace std::chrono_literals;

/// Windows tells nobody of a new window or of a new client of a console, so a stopping tree is looked at this often.
constexpr auto lookInterval = 50ms;
/// How long a new process may take to attach to its console. One that has not by then never will.
constexpr auto attachTime = 10s;

bool hasChildAmong(const std::vector<os::ProcessInfo> &members, const os::ProcessId &parent) {
    return std::ranges::any_of(members, [&](const os::ProcessInfo &member) {
        return member.parent == parent.pid && member.id.birth >= parent.birth;
    });
}

} // namespace

std::optional<std::string> JobTree::launch(const Context &context, Launch &launch) {
    const std::string mark = context.token + '.' + std::to_string(launch.slot.serial);
    std::vector<std::string> extra{std::string(markVariable) + '=' + mark};
    if (const std::string &address = m_mailslot.emplace("lastcall-" + mark).address(); !address.empty())
        extra.push_back("NOTIFY_SOCKET=" + address);
    os::ProcessStart start{.job = m_job.handle()};
    if (auto problem = prepareCommand(launch, std::move(extra), start))
        return problem;

    start.console = m_console.handle();
    start.consoleInput = launch.stdinOpen;
    m_inCommandsConsole = !start.console;
    const bool needsOutput = !start.console;
    const bool needsInput = needsOutput && launch.stdinOpen;
    os::PipeEnds output = needsOutput ? os::makePipe(0) : os::PipeEnds{};
    os::PipeEnds input = needsInput ? os::makePipe(0) : os::PipeEnds{};
    if (!start.job || (needsOutput && !output.ours) || (needsInput && !input.ours))
        return "cannot make a job and pipes for it: " + os::lastError();
    start.streams = {input.theirs.get(), output.theirs.get(), output.theirs.get()};
    prepareConsole();
    os::StartedProcess started = os::startProcess(start);
    if (!started.process) {
        const std::string cause = os::lastError();
        return "cannot run '" + os::narrowText(start.program) + "': " + cause;
    }
    launch.slot.main = m_main = os::identify(started.pid);
    m_left = LeftProcesses(launch);
    m_watched = std::move(started.process);
    m_input = std::move(input.ours);
    if (needsOutput)
        m_output.emplace(std::move(output.ours));
    m_launched = Clock::now();
    m_empty = false;
    if (launch.slot.role == Role::Service) // At a logoff it may be too late to load them.
        windowCalls();
    return std::nullopt;
}

void JobTree::adopt(const Context & /*context*/, const Launch & /*launch*/) {
    m_mainExit = Exit{.kind = Exit::Kind::Signal, .value = os::signalKill};
}

void JobTree::ask(StopSignal signal) {
    m_signal = signal.number;
    m_killing |= signal.number == os::signalKill;
    for (const os::ProcessInfo &member : m_left.sift(m_job.members()))
        if (!m_asked.contains(member.id))
            m_unasked.insert(member.id);
    look();
}

void JobTree::askRest(StopSignal signal) {
    m_restWanted = true;
    ask(signal);
}

void JobTree::kill() {
    m_killing = true;
    look();
}

std::vector<LeftProcess> JobTree::releaseLeft() {
    if (!m_left.empty())
        m_job.release();
    return m_left.list();
}

void JobTree::update() {
    if ((m_watched && m_watched.signalled()) || (m_nextUpdate && Clock::now() >= *m_nextUpdate))
        look();
}

void JobTree::look() {
    m_nextUpdate.reset();
    if (m_empty)
        return;
    if (m_killing)
        killMembers();
    if (!m_mainExit && m_watched.signalled())
        m_mainExit = exitOfMain();
    const Members members = m_left.sift(m_job.members());
    if (m_mainExit) {
        m_empty = members.empty();
        m_watched = m_empty ? os::Handle() : os::openProcess(members.front().id.pid);
        if (m_watched && !os::isAlive(members.front().id))
            m_watched = {};
    }
    if (m_signal && !m_killing && !m_empty) {
        askOwnConsole();
        askOthers(members);
        endIdleShells(members);
    }
    if (!m_empty && (m_signal || m_killing || !m_watched))
        m_nextUpdate = Clock::now() + lookInterval;
}

void JobTree::killMembers() {
    const Members members = m_left.sift(m_job.members());
    m_left.settle();
    if (m_left.empty())
        return m_job.terminate();
    for (const os::ProcessInfo &member : members)
        os::terminateProcess(member.id);
}

Exit JobTree::exitOfMain() const {
    DWORD status = 0;
    GetExitCodeProcess(m_watched.get(), &status);
    if (m_killing && status == os::killedStatus)
        return {.kind = Exit::Kind::Signal, .value = os::signalKill};
    if (status == CONTROL_C_EXIT)
        return {.kind = Exit::Kind::Signal, .value = os::signalInt};
    return {.kind = Exit::Kind::Code, .value = static_cast<int>(status)};
}

void JobTree::askOwnConsole() {
    if (m_consoleAsked)
        return;
    // An event that is sent before a process has attached is lost to it.
    m_inCommandsConsole = m_inCommandsConsole || (!m_mainExit && joinConsoleOf(m_main.pid));
    const std::set<std::int64_t> clients = m_inCommandsConsole ? consoleClients() : std::set<std::int64_t>();
    if (clients.empty() && !m_restWanted && Clock::now() < m_launched + attachTime)
        return;
    m_consoleAsked = true;
    if (m_inCommandsConsole)
        interruptConsole(m_signal == os::signalQuit ? CTRL_BREAK_EVENT : CTRL_C_EVENT);
    for (const std::int64_t pid : clients) {
        noteAsked(os::identify(pid));
        if (!m_left.contains(pid))
            closeWindows(pid, false);
    }
}

/// Asks the processes that have another console, or none. While the main process runs, only their windows are closed,
/// and the rest is left to it.
void JobTree::askOthers(const Members &members) {
    std::set<std::int64_t> pids;
    std::set<std::int64_t> notAsked;
    for (const os::ProcessInfo &member : members) {
        pids.insert(member.id.pid);
        if (!m_asked.contains(member.id))
            notAsked.insert(member.id.pid);
    }
    std::set<std::int64_t> interrupted;
    for (const os::ProcessInfo &member : members) {
        const std::int64_t pid = member.id.pid;
        // What a process starts in order to clean up is left alone, until it is an orphan.
        const bool orphan = m_restWanted && notAsked.contains(pid) && !pids.contains(member.parent);
        if (!orphan && !m_unasked.contains(member.id))
            continue;
        if (m_restWanted && !interrupted.contains(pid))
            interrupted.merge(interruptConsoleOf(pid, notAsked));
        const bool hasCtrlC = interrupted.contains(pid);
        if (closeWindows(pid, !hasCtrlC && (m_restWanted || member.id == m_main)) || hasCtrlC)
            noteAsked(member.id);
    }
    for (const std::int64_t pid : interrupted)
        noteAsked(os::identify(pid));
}

void JobTree::noteAsked(const os::ProcessId &process) {
    m_unasked.erase(process);
    m_asked.insert(process);
}

/// After Ctrl+C, cmd waits for the program that it is running, and then prompts whether to end the batch job, in the
/// user's language. So a cmd that has no child at two checks in a row is stuck at that prompt, and is ended.
void JobTree::endIdleShells(const Members &members) {
    if (Clock::now() < m_nextShellCheck)
        return;
    m_nextShellCheck = Clock::now() + 3 * lookInterval;
    std::set<os::ProcessId> idle;
    for (const os::ProcessInfo &member : members) {
        if (!m_asked.contains(member.id) || hasChildAmong(members, member.id) || !isCommandShell(member.id.pid))
            continue;
        idle.insert(member.id);
        if (m_idleShells.contains(member.id))
            os::terminateProcess(member.id, CONTROL_C_EXIT);
    }
    m_idleShells = std::move(idle);
}

} // namespace lastcall::keeper
