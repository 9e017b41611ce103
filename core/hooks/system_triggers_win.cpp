#include "core/hooks/system_triggers.h"

#include "core/hooks/console_events_win.h"
#include "core/hooks/session_window_win.h"

#include <atomic>
#include <csignal>
#include <filesystem>

#include <windows.h>

namespace lastcall::hooks {
namespace {

SystemEvent systemEventOf(ConsoleEvent event) {
    switch (event) {
    case ConsoleEvent::Interrupt:
        return {.name = "Ctrl+C", .signal = SIGINT};
    case ConsoleEvent::Break:
        return {.name = "Ctrl+Break", .signal = SIGBREAK};
    case ConsoleEvent::Close:
        return {"console close", SIGTERM, ConsoleEvents::timeAllowed};
    case ConsoleEvent::Logoff:
        return {"logout", SIGTERM, ConsoleEvents::timeAllowed};
    case ConsoleEvent::Shutdown:
        break;
    }
    return {"power-off", SIGTERM, ConsoleEvents::timeAllowed};
}

/// A service is told of everybody's logoff, and outlives it.
bool inServiceSession() {
    DWORD session = 0;
    return ProcessIdToSessionId(GetCurrentProcessId(), &session) != FALSE && session == 0;
}

std::string programTitle() {
    std::wstring path(UNICODE_STRING_MAX_CHARS, L'\0');
    path.resize(GetModuleFileNameW(nullptr, path.data(), UNICODE_STRING_MAX_CHARS));
    const std::u8string name = std::filesystem::path(path).stem().u8string();
    return {name.begin(), name.end()};
}

} // namespace

class SystemTriggers::Platform {
public:
    Platform(Wanted wanted, Listener listener)
        : m_wanted(wanted), m_listener(std::move(listener)),
          m_console([this](ConsoleEvent event) { return onConsole(event); }) {
        if (!wanted.sessionEnd)
            return;
        m_window.emplace(programTitle(), SessionWindow::Callbacks{
                                             .ending =
                                                 [this](const std::string &trigger, Duration allowed) {
                                                     m_listener({trigger, SIGTERM, allowed});
                                                 },
                                             .closeRequested = [this] { pass({.name = "close", .signal = SIGTERM}); }});
    }

    void watch(int signal) { m_watched |= 1U << static_cast<unsigned>(signal); }

    void setProgress(const std::string &text) {
        if (m_window)
            m_window->setReason(text);
    }

private:
    bool onConsole(ConsoleEvent event) {
        return (event != ConsoleEvent::Logoff || !inServiceSession()) && pass(systemEventOf(event));
    }

    bool pass(const SystemEvent &event) {
        const bool watched = !event.allowed && (m_watched & (1U << static_cast<unsigned>(event.signal))) != 0;
        if (!m_wanted.signals && !watched)
            return false;
        m_listener(event);
        return true;
    }

    Wanted m_wanted;
    Listener m_listener;
    std::atomic<unsigned> m_watched = 0; ///< One bit for each signal.
    ConsoleEvents m_console;
    std::optional<SessionWindow> m_window;
};

SystemTriggers::SystemTriggers(Wanted wanted, Listener listener)
    : m_platform(std::make_unique<Platform>(wanted, std::move(listener))) {}

SystemTriggers::~SystemTriggers() = default;

std::optional<SystemEvent> SystemTriggers::firstEndingSignal() {
    return std::nullopt;
}

void SystemTriggers::watch(int signal) {
    if (signal != SIGINT && signal != SIGBREAK && signal != SIGTERM)
        throw std::invalid_argument("signal " + std::to_string(signal) + " cannot be handled");
    m_platform->watch(signal);
}

void SystemTriggers::surviveBrokenPipes() {}

void SystemTriggers::setProgress(const std::string &text) {
    m_platform->setProgress(text);
}

} // namespace lastcall::hooks
