#pragma once

#include "core/keeper/host.h"
#include "core/keeper/job_win.h"
#include "core/keeper/left_processes.h"
#include "core/keeper/notify_mailslot_win.h"
#include "core/keeper/terminal_win.h"

#include <set>

namespace lastcall::keeper {

/// The tree is a job. The keeper's own hidden console stands for the process group: Ctrl+C reaches all that share it.
/// A command with a terminal has that for its console, and the keeper joins it when it is time to send Ctrl+C.
class JobTree final : public Tree {
public:
    explicit JobTree(const PseudoConsole &console) : m_console(console) {}

    std::optional<std::string> launch(const Context &context, Launch &launch) override;
    /// There is nothing to adopt: the processes were killed with the dead keeper's job.
    void adopt(const Context &context, const Launch &launch) override;
    std::optional<Exit> mainExit() override { return m_mainExit; }
    bool empty() override { return m_empty; }
    void ask(StopSignal signal) override;
    void askRest(StopSignal signal) override;
    void kill() override;
    void leave(const std::vector<std::string> &names) override { m_left.setListed(names); }

    /// See Host::releaseLeft().
    std::vector<LeftProcess> releaseLeft();

    /// Call when watched() is signalled or nextUpdate() has come. It does nothing at other times.
    void update();
    /// The main process, and after it some other member. May be null.
    HANDLE watched() const { return m_watched.get(); }
    std::optional<Clock::time_point> nextUpdate() const { return m_nextUpdate; }

    std::optional<os::Pipe> &output() { return m_output; }
    std::optional<NotifyMailslot> &mailslot() { return m_mailslot; }

private:
    using Members = std::vector<os::ProcessInfo>;

    void look();
    void killMembers();
    Exit exitOfMain() const;
    void askOwnConsole();
    void askOthers(const Members &members);
    void noteAsked(const os::ProcessId &process);
    void endIdleShells(const Members &members);

    const PseudoConsole &m_console;
    Job m_job;
    LeftProcesses m_left;
    os::ProcessId m_main;
    os::Handle m_watched;
    os::Handle m_input;
    std::optional<os::Pipe> m_output;
    std::optional<NotifyMailslot> m_mailslot;
    std::optional<Exit> m_mainExit;
    std::optional<Clock::time_point> m_nextUpdate;
    Clock::time_point m_launched = Clock::now();

    std::optional<int> m_signal;       ///< Set once the tree is to stop.
    std::set<os::ProcessId> m_unasked; ///< Members at the time of the stop that no request has reached yet.
    std::set<os::ProcessId> m_asked;
    std::set<os::ProcessId> m_idleShells;
    Clock::time_point m_nextShellCheck;
    bool m_inCommandsConsole = true;
    bool m_consoleAsked = false;
    bool m_restWanted = false;
    bool m_killing = false;
    bool m_empty = true;
};

} // namespace lastcall::keeper
