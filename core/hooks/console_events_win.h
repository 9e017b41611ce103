#pragma once

#include <chrono>
#include <functional>

namespace lastcall::hooks {

enum class ConsoleEvent { Interrupt, Break, Close, Logoff, Shutdown };

/// Takes the console's control events for as long as it lives. There is one at a time.
/// Attaching, allocating or freeing a console wipes the process's handlers, so make it after those.
class ConsoleEvents {
public:
    /// Windows ends the process 5 s after Close, Logoff or Shutdown. This leaves a margin.
    static constexpr std::chrono::milliseconds timeAllowed{4500};

    /// Called on a new thread for each event, and must return at once. It says whether it takes the event.
    using Listener = std::function<bool(ConsoleEvent)>;

    explicit ConsoleEvents(Listener listener);
    ~ConsoleEvents();
    ConsoleEvents(const ConsoleEvents &) = delete;
    ConsoleEvents &operator=(const ConsoleEvents &) = delete;

    /// The handler that Windows calls, with a CTRL_..._EVENT. After Close, Logoff or Shutdown the process dies when
    /// it returns, so if one of those is taken it never does: the process has to end by itself.
    static int __stdcall handle(unsigned long controlType);
};

} // namespace lastcall::hooks
