#include "core/hooks/console_events_win.h"

#include <mutex>
#include <optional>
#include <system_error>

#include <windows.h>

namespace lastcall::hooks {
namespace {

struct ConsoleListener {
    std::mutex mutex;
    ConsoleEvents::Listener function;
};

/// Never destroyed, since an event may come while static objects are.
ConsoleListener &consoleListener() {
    static auto *const listener = new ConsoleListener;
    return *listener;
}

std::optional<ConsoleEvent> consoleEventOf(DWORD controlType) {
    switch (controlType) {
    case CTRL_C_EVENT:
        return ConsoleEvent::Interrupt;
    case CTRL_BREAK_EVENT:
        return ConsoleEvent::Break;
    case CTRL_CLOSE_EVENT:
        return ConsoleEvent::Close;
    case CTRL_LOGOFF_EVENT:
        return ConsoleEvent::Logoff;
    case CTRL_SHUTDOWN_EVENT:
        return ConsoleEvent::Shutdown;
    default:
        return std::nullopt;
    }
}

} // namespace

ConsoleEvents::ConsoleEvents(Listener listener) {
    if (SetConsoleCtrlHandler(handle, TRUE) == FALSE)
        throw std::system_error(static_cast<int>(GetLastError()), std::system_category(),
                                "cannot take the console's events");
    const std::scoped_lock lock(consoleListener().mutex);
    consoleListener().function = std::move(listener);
}

ConsoleEvents::~ConsoleEvents() {
    // The handler stays and passes events on: removing it would wait for a call of it that is blocked.
    const std::scoped_lock lock(consoleListener().mutex);
    consoleListener().function = nullptr;
}

int __stdcall ConsoleEvents::handle(unsigned long controlType) {
    const auto event = consoleEventOf(controlType);
    std::unique_lock lock(consoleListener().mutex);
    if (!event || !consoleListener().function || !consoleListener().function(*event))
        return FALSE;
    lock.unlock();
    if (*event != ConsoleEvent::Interrupt && *event != ConsoleEvent::Break)
        Sleep(INFINITE);
    return TRUE;
}

} // namespace lastcall::hooks
