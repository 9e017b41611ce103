#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <string>

namespace lastcall::hooks {

/// A hidden top-level window, on a thread of its own, that hears of the session's end and holds it up until
/// release(). It raises the process's shutdown level, so that the process is told before its children.
/// A query is agreed to and not passed on, since the logoff may still be cancelled.
class SessionWindow {
public:
    /// Both are called on the window's thread and must return at once. Either may be empty.
    struct Callbacks {
        /// `trigger` is "logout" or "power-off"; `allowed` is the time from now that Windows can be relied on for.
        std::function<void(const std::string &trigger, std::chrono::milliseconds allowed)> ending;
        /// WM_CLOSE, which is what a plain taskkill sends.
        std::function<void()> closeRequested;
    };

    /// `title` names the program on Windows' list of who is holding things up. All text is UTF-8.
    /// Returns once the window exists, or could not be made.
    SessionWindow(const std::string &title, Callbacks callbacks);
    /// Releases too.
    ~SessionWindow();
    SessionWindow(const SessionWindow &) = delete;
    SessionWindow &operator=(const SessionWindow &) = delete;

    /// The HWND, or null if there is no window. SendMessage to it runs the real handler.
    void *handle() const;

    // From any thread.
    /// Sets the block reason, which is registered from the query until the release or the cancellation.
    void setReason(const std::string &text);
    /// The reason that Windows was last given; empty while none is registered.
    std::string shownReason() const;
    /// Lets the session's end go on, now and in future.
    void release();

private:
    class Window;
    std::unique_ptr<Window> m_window;
};

} // namespace lastcall::hooks
