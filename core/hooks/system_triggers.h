#pragma once

#include "core/hooks/plan.h"

#include <functional>
#include <memory>

namespace lastcall::hooks {

/// The system asks the process to end, or a watched signal has come.
struct SystemEvent {
    std::string name;
    int signal = 0; ///< The signal that it is or stands for.
    /// Set if the system ends the process after this time, whatever the program wants.
    std::optional<Duration> allowed;
};

/// Signals on POSIX; console events and the session's end on Windows. There is one at a time.
/// A signal that the process ignores or handles already is left as it is.
class SystemTriggers {
public:
    /// Called on a thread of this object's or the system's, and must return at once.
    using Listener = std::function<void(const SystemEvent &)>;
    struct Wanted {
        bool signals = true;
        bool sessionEnd = true;
    };

    SystemTriggers(Wanted wanted, Listener listener);
    ~SystemTriggers();
    SystemTriggers(const SystemTriggers &) = delete;
    SystemTriggers &operator=(const SystemTriggers &) = delete;

    /// The first signal that has come and that is not watched, even if the listener has not heard of it yet. It takes
    /// no lock. Windows has none: its events interrupt no thread of the program's.
    static std::optional<SystemEvent> firstEndingSignal();

    /// Passes this signal to the listener too. Throws std::invalid_argument if that cannot be done.
    void watch(int signal);
    /// Keeps a reader of our output that has gone from ending the process in the middle of its hooks.
    void surviveBrokenPipes();
    /// Says what the session's end is waiting for, where the system shows that.
    void setProgress(const std::string &text);

private:
    class Platform;
    std::unique_ptr<Platform> m_platform;
};

} // namespace lastcall::hooks
