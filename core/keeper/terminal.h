#pragma once

#include "core/keeper/messages.h"

#include <memory>

namespace lastcall::keeper {

/// A connection to someone who watches the terminal and may type. Nothing blocks, except sendLast() on Windows.
class ViewerLink {
public:
    virtual ~ViewerLink() = default;

    /// Returns how many bytes were taken. If not all, Host::wait() wakes when there is room for more.
    virtual std::size_t send(std::string_view bytes) = 0;
    /// Before the link is closed. It does what the system allows to get these through to a viewer that is behind.
    virtual void sendLast(std::string_view bytes) { send(bytes); }
    /// What has come, which may be nothing. It is valid until the next call. No value once the viewer has gone.
    virtual std::optional<std::string_view> receive() = 0;
    /// A link to the viewer's own terminal, which takes output and gives keys as they are. Null if it cannot be had.
    virtual std::unique_ptr<ViewerLink> borrow(const Lend & /*offer*/) { return nullptr; }
};

/// What the system can tell of whether a program wants input from its terminal.
struct InputSigns {
    bool reading = false;    ///< A thread is blocked in a read of the terminal.
    bool hidden = false;     ///< What is typed is not shown.
    bool singleKeys = false; ///< Each key goes to the program at once, as for a line editor.
};

/// The keeper's end of its command's terminal. The output comes through Host::wait(), as it does from a pipe.
class Terminal {
public:
    virtual ~Terminal() = default;

    /// Call one of these two before the Tree's launch() or adopt(). The first says why there can be no terminal. Where
    /// one needs a holder, this process becomes that, and the call returns in a new keeper, with both in the slot. The
    /// second takes over the terminal of a dead keeper, and corrects the launch's size.
    virtual std::optional<std::string> open(const Context &context, Launch &launch) = 0;
    virtual bool adopt(const Context &context, Launch &launch) = 0;

    virtual void resize(screen::Size size) = 0;
    /// Returns how many bytes were taken. If not all, Host::wait() wakes when there is room for more.
    virtual std::size_t type(std::string_view keys) = 0;
    virtual InputSigns inputSigns() = 0;
    /// Whether a program in the terminal's foreground has several threads. This is slow.
    virtual bool foregroundHasThreads() = 0;

    /// Null if none of the user's own processes listens there. Host::wait() wakes for what the viewer sends.
    virtual std::unique_ptr<ViewerLink> connect(const std::string &address) = 0;
};

} // namespace lastcall::keeper
