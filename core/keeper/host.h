#pragma once

#include "core/keeper/messages.h"

#include <chrono>

namespace lastcall::keeper {

using Clock = std::chrono::steady_clock;

/// The keeper's line to the engine. Nothing here blocks.
class Link {
public:
    virtual ~Link() = default;

    /// False once the engine has gone, even with its messages still unread.
    virtual bool engineAlive() = 0;
    /// Returns how many bytes were taken.
    virtual std::size_t send(std::string_view bytes) = 0;
    /// Replaces a lost line with one to an engine that has taken over.
    virtual bool reconnect(const std::string &address) = 0;
    /// Runs Context::takeOverCommand, as a process that is no part of the command's tree. Returns false, and does
    /// nothing, while an engine that any keeper started in this way still runs.
    virtual bool startEngine(const Context &context) = 0;
};

/// A command's process and everything that descends from it. No process is asked to stop twice.
class Tree {
public:
    virtual ~Tree() = default;

    /// Fills in the slot's `main` and `outputId`, or says why the command could not be launched.
    virtual std::optional<std::string> launch(const Context &context, Launch &launch) = 0;
    /// Finds what a dead keeper left.
    virtual void adopt(const Context &context, const Launch &launch) = 0;

    /// Set once the main process has ended.
    virtual std::optional<Exit> mainExit() = 0;
    virtual bool empty() = 0;

    virtual void ask(StopSignal signal) = 0;
    /// Asks those that ask() did not reach, now and as they turn up.
    virtual void askRest(StopSignal signal) = 0;
    /// Kills them all, and goes on killing until the tree is empty.
    virtual void kill() = 0;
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
    virtual Clock::time_point now() { return Clock::now(); }

    /// Sleeps until something happens, the tree changes or `until` has come; if `sending`, also until the link has
    /// room.
    virtual void wait(Listener &listener, std::optional<Clock::time_point> until, bool sending) = 0;
    /// Delivers the output and the notifications that have been written so far.
    virtual void drain(Listener &listener) = 0;
};

/// The whole of the lastcall-keeper program.
int keeperMain(int argc, char **argv);

} // namespace lastcall::keeper
