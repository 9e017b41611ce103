#pragma once

#include "core/keeper/command_io_posix.h"
#include "core/keeper/host.h"
#include "core/keeper/left_processes.h"
#include "core/keeper/pipes_posix.h"
#include "core/keeper/terminal_posix.h"
#include "core/keeper/tracker_posix.h"

namespace lastcall::keeper {

/// Where the keeper can be a subreaper, orphans become its children, so the tree is its descendants and is empty when
/// it has no child. Elsewhere, and for a tree that it has adopted, a Tracker finds the members.
class PosixTree final : public Tree {
public:
    /// Without `pipes`, it makes them if it needs them.
    PosixTree(const os::ChildWatch &children, const PosixTerminal &terminal, std::optional<Pipes> pipes)
        : m_children(children), m_terminal(terminal), m_pipes(std::move(pipes)) {}

    std::optional<std::string> launch(const Context &context, Launch &launch) override;
    void adopt(const Context &context, const Launch &launch) override;
    std::optional<Exit> mainExit() override { return m_mainExit; }
    bool empty() override { return m_empty; }
    void ask(StopSignal signal) override;
    void askRest(StopSignal signal) override;
    void kill() override;
    void leave(const std::vector<std::string> &names) override { m_left.setListed(names); }

    std::vector<LeftProcess> left() const { return m_left.list(); }
    os::Descriptor &output() { return m_output; }
    NotifySocket *notifySocket() { return m_notify ? &*m_notify : nullptr; }
    /// Readable when a child has exited; -1 if there can be none.
    int childDescriptor() const { return m_empty ? -1 : m_children.descriptor(); }
    /// Readable when a tracked member has changed; -1 if there is no tracker.
    int trackerDescriptor() const { return m_tracker && !m_empty ? m_tracker->descriptor() : -1; }

    /// Call after every wait, and no later than nextUpdate(). The arguments say which descriptors were readable.
    void update(bool childExited, bool trackerFired);
    std::optional<Clock::time_point> nextUpdate() const { return m_empty ? std::nullopt : m_nextSweep; }

    /// Does ahead a part of the work of ask(). Call it when there is nothing else to do.
    void prepareStop();
    bool canPrepareStop() const;

private:
    /// Keeps the keeper's ends. `input` is the command's end of its input, if that is to be a pipe.
    bool takePipes(Launch &launch, os::Descriptor &input);
    bool reap();
    void track();
    /// Both go without what is left. The second is quicker, but may miss a process whose parent is just exiting.
    std::vector<os::ProcessInfo> members();
    std::vector<os::ProcessInfo> membersAtAGlance();
    /// `found` is what one of those two has just returned.
    void endIfAllAreLeft(const std::vector<os::ProcessInfo> &found);
    void askGroup(int signal);
    bool groupIsOurs() const;
    bool missedGroupSignal(const os::ProcessId &orphan) const;
    /// Lists the members, and asks or kills those for which that is due.
    void sweep();
    void sweepIn(Clock::duration delay);

    const os::ChildWatch &m_children;
    const PosixTerminal &m_terminal;
    std::optional<Pipes> m_pipes; ///< Until the launch.
    os::ProcessId m_main;
    std::optional<Exit> m_mainExit;
    bool m_mainIsChild = false;
    bool m_empty = true;
    os::Descriptor m_input;
    os::Descriptor m_output;
    os::Descriptor m_outputWriter; ///< Held open, so that the end of the output is no reason to wake.
    std::optional<NotifySocket> m_notify;
    std::optional<Tracker> m_tracker;
    LeftProcesses m_left;
    std::optional<os::OnlyChildCheck> m_onlyChild;

    bool m_groupAsked = false;
    std::optional<os::ProcessId> m_groupAskedAt; ///< Unknown if it was an earlier keeper that asked.
    std::set<os::ProcessId> m_asked;
    std::optional<int> m_restSignal; ///< Set by askRest().
    bool m_restAsked = false;        ///< A sweep has sent that signal.
    int m_killRounds = 0;            ///< 0 until kill(), and then one more with each sweep.
    std::optional<Clock::time_point> m_nextSweep;
};

} // namespace lastcall::keeper
