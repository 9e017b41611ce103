#include "core/hooks/session_window_win.h"

#include "core/hooks/this_process.h"
#include "core/hooks/wide_text_win.h"

#include <condition_variable>
#include <future>
#include <mutex>
#include <thread>

namespace lastcall::hooks {
namespace {

constexpr const wchar_t *sessionWindowClass = L"LastcallSessionWindow";
constexpr DWORD firstShutdownLevel = 0x3FF;
constexpr UINT stopWindowMessage = WM_APP;

/// A process without a visible window gets 5 s. With a block reason it gets as long as the user will wait, or 30 s
/// if the end is forced. The figures leave a margin.
std::chrono::milliseconds sessionTime(bool hasReason, bool forced) {
    if (!hasReason)
        return std::chrono::milliseconds(4500);
    return forced ? std::chrono::seconds(29) : std::chrono::hours(1);
}

} // namespace

class SessionWindow::Window {
public:
    Window(const std::string &title, Callbacks callbacks) : m_callbacks(std::move(callbacks)) {
        SetProcessShutdownParameters(firstShutdownLevel, 0);
        std::promise<HWND> made;
        std::future<HWND> handle = made.get_future();
        m_thread = std::thread(&Window::serve, this, wideText(title), std::move(made));
        m_handle = handle.get();
    }

    ~Window() {
        release();
        if (m_handle != nullptr)
            PostMessageW(m_handle, stopWindowMessage, 0, 0);
        m_thread.join();
    }

    Window(const Window &) = delete;
    Window &operator=(const Window &) = delete;

    HWND handle() const { return m_handle; }

    void setReason(const std::string &text) {
        const std::scoped_lock lock(m_mutex);
        if (!text.empty())
            m_reason = text;
        m_changed.notify_all();
    }

    std::string shownReason() const {
        const std::scoped_lock lock(m_mutex);
        return m_shown;
    }

    void release() {
        const std::scoped_lock lock(m_mutex);
        m_released = true;
        m_changed.notify_all();
    }

private:
    void serve(const std::wstring &title, std::promise<HWND> made) {
        nameThisThread("lastcall-session");
        WNDCLASSW type{};
        type.lpfnWndProc = procedure;
        type.hInstance = GetModuleHandleW(nullptr);
        type.lpszClassName = sessionWindowClass;
        RegisterClassW(&type);
        // Not message-only: those windows are not told of the session's end.
        HWND window = CreateWindowExW(0, sessionWindowClass, title.c_str(), WS_OVERLAPPED, 0, 0, 0, 0, nullptr, nullptr,
                                      type.hInstance, nullptr);
        if (window != nullptr)
            SetWindowLongPtrW(window, GWLP_USERDATA, reinterpret_cast<LONG_PTR>(this));
        made.set_value(window);
        if (window == nullptr)
            return;
        for (MSG message{}; GetMessageW(&message, nullptr, 0, 0) > 0 && message.message != stopWindowMessage;)
            DispatchMessageW(&message);
        DestroyWindow(window);
    }

    static LRESULT CALLBACK procedure(HWND window, UINT message, WPARAM wParam, LPARAM lParam) {
        auto *self = reinterpret_cast<Window *>(GetWindowLongPtrW(window, GWLP_USERDATA));
        if (self != nullptr && message == WM_QUERYENDSESSION) {
            self->showReason(window);
            return TRUE;
        }
        if (self != nullptr && message == WM_ENDSESSION) {
            if (wParam != FALSE)
                self->holdSession(window, static_cast<DWORD>(lParam));
            self->withdrawReason(window);
            return 0;
        }
        if (self != nullptr && message == WM_CLOSE) {
            if (self->m_callbacks.closeRequested)
                self->m_callbacks.closeRequested();
            return 0;
        }
        return DefWindowProcW(window, message, wParam, lParam);
    }

    /// The process may die as soon as this returns. Only this thread can change the reason, so it does that meanwhile.
    void holdSession(HWND window, DWORD flags) {
        const bool hasReason = showReason(window);
        if (!m_callbacks.ending)
            return;
        m_callbacks.ending((flags & (ENDSESSION_LOGOFF | ENDSESSION_CLOSEAPP)) != 0 ? "logout" : "power-off",
                           sessionTime(hasReason, (flags & ENDSESSION_CRITICAL) != 0));
        while (waitForNewReason())
            showReason(window);
    }

    /// False once released.
    bool waitForNewReason() {
        std::unique_lock lock(m_mutex);
        m_changed.wait(lock, [this] { return m_released || m_reason != m_shown; });
        return !m_released;
    }

    bool showReason(HWND window) {
        std::unique_lock lock(m_mutex);
        m_shown = m_reason;
        const std::wstring text = wideText(m_shown).substr(0, MAX_STR_BLOCKREASON - 1);
        lock.unlock();
        // Wine has no block reasons, and no limit that one would have to lift.
        return ShutdownBlockReasonCreate(window, text.c_str()) != FALSE || GetLastError() == ERROR_CALL_NOT_IMPLEMENTED;
    }

    void withdrawReason(HWND window) {
        ShutdownBlockReasonDestroy(window);
        const std::scoped_lock lock(m_mutex);
        m_shown.clear();
    }

    Callbacks m_callbacks;
    mutable std::mutex m_mutex;
    std::condition_variable m_changed;
    std::string m_reason = "Shutting down";
    std::string m_shown;
    bool m_released = false;
    HWND m_handle = nullptr;
    std::thread m_thread;
};

SessionWindow::SessionWindow(const std::string &title, Callbacks callbacks)
    : m_window(std::make_unique<Window>(title, std::move(callbacks))) {}

SessionWindow::~SessionWindow() = default;

void *SessionWindow::handle() const {
    return m_window->handle();
}

void SessionWindow::setReason(const std::string &text) {
    m_window->setReason(text);
}

std::string SessionWindow::shownReason() const {
    return m_window->shownReason();
}

void SessionWindow::release() {
    m_window->release();
}

} // namespace lastcall::hooks
