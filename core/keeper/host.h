#pragma once

#include "core/keeper/side_command.h"
#include "core/keeper/terminal.h"

#include <chrono>

namespace lastcall::keeper {

using Clock = std::chrono::steady_clock;

/// The keeper's connection to the engine. Nothing here blocks.
class Link {
public:
    virtual ~Link() = default;

    /// False once the engine has gone, even with its messages still unread.
    virtual bool engineAlive() = 0;
    /// Returns how many bytes were taken.
    virtual std::size_t send(std::string_view bytes) = 0;
    /// Replaces a lost connection with one to the engine that listens at `address`. False if none does.
    virtual bool reconnect(const std::string &address) = 0;
    /// Runs Context::takeOverCommand, as a process that is no part of the command's tree. Returns false, and does
    /// nothing, while an engine that any keeper started in this way still runs.
    virtual bool startEngine(const Context &context) = 0;
};

/// A command's tree: its main process, which the keeper starts, and everything that descends from that. To ask a
/// process is to send it the stop signal, or what stands for one on Windows. No process is asked twice. LeftProcesses
/// do not count as part of it: they are neither asked nor killed, and it is empty without them.
class Tree {
public:
    virtual ~Tree() = default;

    /// Fills in the slot's `main` and `outputId`, or says why the command could not be launched.
    virtual std::optional<std::string> launch(const Context &context, Launch &launch) = 0;
    /// Instead of launch(): finds the processes of a command whose keeper has died, and goes on with them.
    virtual void adopt(const Context &context, const Launch &launch) = 0;

    /// Set once the main process has ended.
    virtual std::optional<Exit> mainExit() = 0;
    virtual bool empty() = 0;

    /// Asks the main process, or its whole process group if the signal says so.
    virtual void ask(StopSignal signal) = 0;
    /// Asks the processes that ask() did not reach, and from now on each one whose parent ends.
    virtual void askRest(StopSignal signal) = 0;
    /// Kills every process, and goes on killing until the tree is empty.
    virtual void kill() = 0;
    /// Replaces the launch's list of programs to leave.
    virtual void leave(const std::vector<std::string> &names) = 0;
};

/// What a keeper needs of the operating system.
class Host {
public:
    class Listener {
    public:
        virtual ~Listener() = default;
        virtual void onLinkBytes(std::string_view bytes) = 0;
        virtual void onLinkLost() = 0;
        virtual void onOutput(std::string_view bytes) = 0;
        /// One sd_notify datagram.
        virtual void onNotification(std::string_view text) = 0;
    };

    virtual ~Host() = default;

    virtual Link &link() = 0;
    virtual Tree &tree() = 0;
    virtual Terminal &terminal() = 0;
    virtual Clock::time_point now() { return Clock::now(); }

    /// Sleeps until there is something for the listener, the tree changes, a viewer stirs or `until` has come. If
    /// `sending`, it also wakes when the link has room for more bytes.
    virtual void wait(Listener &listener, std::optional<Clock::time_point> until, bool sending) = 0;
    /// Delivers the output and the notifications that have been written so far.
    virtual void drain(Listener &listener) = 0;

    /// Call it last, when the tree is empty. Lets the processes that were left outlive the keeper, and returns them.
    virtual std::vector<LeftProcess> releaseLeft() = 0;
    virtual Exit runAside(const Launch &launch, const OutputHandler &onOutput) {
        return runSideCommand(launch, onOutput);
    }
};

/// The whole of the lastcall-keeper program.
int keeperMain(int argc, char **argv);

} // namespace lastcall::keeper
